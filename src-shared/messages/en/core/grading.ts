import type { Phrase } from '../../message';
import { counted, listed, plural } from '../grammar';

type Cause = { cause: Phrase };
type SeedAndCause = Cause & { seed: number };

type Rate = { rate: number; asked: number };
type Test = { command: string; passLine: string };

const times = (rate: number): string => (rate === 1 ? 'once' : `${rate} times`);

/** Why a checkpoint or a stress run passes or fails. */
export const grading = {
  needsEarlier: ({ number }: { number: number }) => `Checkpoint ${number} must pass first.`,
  doesNotBuild: 'The kernel does not build.',
  doesNotBuildForStress: 'The kernel does not build with the stress settings.',
  evidenceNotKept: ({ cause }: Cause) =>
    `The check's pictures were not kept for the report. ${cause}`,

  noAssignment: ({ name, files }: { name: string; files: string[] }) =>
    `${name} is not the folder of an assignment that Preempt Lab can check. Such a folder has one of these files: ${files.join(', ')}.`,
  testChanged: ({ file }: { file: string }) =>
    `${file} has changed since this folder was first opened. The marker may use the original test.`,

  cpusMissing: ({ online, cpus }: { online: number; cpus: number }) =>
    `Only ${online} of the ${cpus} CPUs came online.`,
  noTicks: ({ cpu, asked }: { cpu: number; asked: number }) =>
    `No tick arrived while CPU ${cpu} ran threads, and this test needs ${asked} ticks a second.`,
  slowTicks: ({ cpu, rate, asked }: Rate & { cpu: number }) =>
    `CPU ${cpu} took a tick about ${times(rate)} a second while it ran threads, and this test needs ${asked} ticks a second.`,
  fastTicks: ({ rate, asked }: Rate) =>
    `The timer ticked about ${times(rate)} a second, though \`TICKS_PER_SEC\` was ${asked}.`,
  workersMissing: ({ ran, asked }: { ran: number; asked: number }) =>
    `${counted(ran, 'worker', 'workers')} ran, and this test needs ${asked}.`,
  workersLeft: ({ left, workers }: { left: number; workers: number }) =>
    `\`init\` ended while workers were still running: ${left} of ${workers} had not exited.`,
  cpusNotPreempting: ({ cpus }: { cpus: number[] }) =>
    `${plural(cpus.length, 'CPU', 'CPUs')} ${listed(cpus.map(String))} never preempted a thread.`,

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

  endedEarly: 'The run ended before `init ends!`.',
  notPreempted: 'It finished, but the workers were not preempted.',
  stressFails: ({ seed, cause }: SeedAndCause) => `Stress seed ${seed} fails. ${cause}`,
  stressPasses: ({ runs, cpus }: { runs: number; cpus: number }) =>
    `${runs} stress runs in a row pass on ${cpus} CPUs.`,
  errorOnOneCpu: ({ seed, cause }: SeedAndCause) =>
    `The stress runs pass, but seed ${seed} on one CPU has an error. ${cause}`,

  passLinePrinted: ({ command, passLine, cpus }: Test & { cpus: number[] }) =>
    `\`${command}\` prints \`${passLine}\` on ${listed(cpus.map((count) => counted(count, 'CPU', 'CPUs')))}.`,
  passLineMissing: ({ command, passLine, cpus }: Test & { cpus: number }) =>
    `On ${counted(cpus, 'CPU', 'CPUs')}, \`${command}\` did not print \`${passLine}\`.`,
  lastOutput: ({ line }: { line: string }) => `The last output was \`${line}\`.`,
  passedWithError: ({ command, cpus, cause }: Cause & { command: string; cpus: number }) =>
    `\`${command}\` passes on ${counted(cpus, 'CPU', 'CPUs')}, but that run has an error. ${cause}`,
};
