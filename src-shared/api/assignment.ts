/** As many as `make runsmp` has. */
export const STRESS_CPUS = 4;
export const STRESS_RUNS = 25;
/** Checkpoint 3 asks for more than ten in a row. */
export const RUNS_IN_A_ROW = 11;

/** What each checkpoint is worth, and the settings by which it is judged. */
export const CHECKPOINTS = [
  { number: 1, worth: 2, preset: 'lab', cpus: 1 },
  { number: 2, worth: 1, preset: 'lab', cpus: 1 },
  { number: 3, worth: 1, preset: 'stress', cpus: STRESS_CPUS },
] as const;

export const FULL_POINTS = CHECKPOINTS.reduce((sum, { worth }) => sum + worth, 0);
