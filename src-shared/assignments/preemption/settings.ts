import { message } from '../../messages/message';
import type { Define, Preset } from '../assignment';

export const DEFINES = {
  NTHREAD: {
    home: 'os/nommu_init.c',
    caption: (value) => message('assignments.workers', { value }),
  },
  TICKS_PER_SEC: {
    home: 'os/timer.h',
    caption: (value) => message('assignments.ticksPerSecond', { value }),
  },
  SLEEP_TIME: {
    home: 'os/nommu_init.c',
    caption: (value) => message('assignments.sleepTime', { value }),
  },
} satisfies Record<string, Define>;

export const PRESETS = {
  lab: { defines: { NTHREAD: 8, TICKS_PER_SEC: 4, SLEEP_TIME: 500 } },
  stress: { defines: { NTHREAD: 15, TICKS_PER_SEC: 400, SLEEP_TIME: 50 }, schedulerLogOff: true },
} satisfies Record<string, Preset>;

/** As many as `make runsmp` has. */
export const STRESS_CPUS = 4;
export const STRESS_RUNS = 25;

/** The handout asks for more than ten in a row. */
export const RUNS_IN_A_ROW = 11;
