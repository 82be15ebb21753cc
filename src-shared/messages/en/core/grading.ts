import type { Phrase } from '../../message';

type Cause = { cause: Phrase };
type SeedAndCause = Cause & { seed: number };

export const grading = {
  needsEarlier: ({ number }: { number: number }) => `Checkpoint ${number} must pass first.`,
  doesNotBuild: 'The kernel does not build.',
  doesNotBuildForStress: 'The kernel does not build with the stress settings.',
  evidenceNotKept: ({ cause }: Cause) =>
    `The check's pictures were not kept for the report. ${cause}`,

  endedBeforeTurns: ({ cause }: Cause) =>
    `The run ended before the workers had taken turns. ${cause}`,
  emptyTurns: ({ cause }: Cause) => `The workers get no time in their turns. ${cause}`,
  noRoundRobin: ({ cause }: Cause) => `Round-robin does not hold. ${cause}`,
  noTurns: 'No two workers were preempted in turn.',
  turnsTaken: ({ evidence }: { evidence: Phrase }) =>
    `The workers take turns on one CPU. ${evidence}`,

  droppedToUser: ({ cause }: Cause) => `A thread dropped to U-mode. ${cause}`,
  notFinished: ({ seed, cause }: SeedAndCause) =>
    `Seed ${seed} does not reach \`init ends!\`. ${cause}`,
  finishes: ({ seeds }: { seeds: number }) =>
    `It reaches \`init ends!\` on one CPU, and never drops to U-mode in ${seeds} seeds.`,

  shutDownEarly: 'It shut down before `init ends!`.',
  notPreempted: 'It finished, but the workers were not preempted.',
  stressFails: ({ seed, cause }: SeedAndCause) => `Stress seed ${seed} fails. ${cause}`,
  stressPasses: ({ runs, cpus }: { runs: number; cpus: number }) =>
    `${runs} stress runs in a row pass on ${cpus} CPUs.`,
};
