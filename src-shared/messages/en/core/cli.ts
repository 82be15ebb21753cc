import type { Phrase } from '../../message';
import { counted } from '../grammar';

type Path = { path: string };
type Range = { min: number; max: number };

/** The command line: its help, its complaints about arguments, and what each command prints. */
export const cli = {
  about: 'Run a small RISC-V kernel on an emulated machine, and see its scheduler work.',
  exitStatuses: 'Exit status: 0 passed, 1 the kernel failed, 2 bad input or a build error.',
  usageHeading: 'Usage:',
  argumentsHeading: 'Arguments:',
  optionsHeading: 'Options:',
  commandsHeading: 'Commands:',
  withChoices: ({ about, choices }: { about: string; choices: string[] }) =>
    `${about} (one of: ${choices.join(', ')})`,
  withDefault: ({ about, value }: { about: string; value: string }) =>
    `${about} (default: ${value})`,
  helpAbout: 'show the help for a command',
  versionAbout: 'show the version number',
  jsonAbout: 'print one JSON object',
  langAbout: "the language of messages; without it, the system's, or English with --json",
  compilerAbout: "which compiler builds a folder; without it, the app's setting",
  targetAbout: 'a folder that holds a kernel, or an ELF file',
  folderAbout: 'a folder that holds os/',

  openAbout: 'open the app (the default command)',
  browserAbout: 'use a browser even if Electron is available',
  noLaunchAbout: 'print the address and serve, but open nothing',
  newAbout: 'create a workspace with the practice kernel',
  newFolderAbout: 'a new or empty folder',
  stageAbout: 'how much is solved',
  runAbout: "run once: the guest's console goes to stdout, and the verdict to stderr",
  cpusAbout: ({ stress }: { stress: number }) =>
    `number of CPUs (default: 1, or ${stress} with --stress)`,
  seedAbout: 'picks the order in which the CPUs take their steps',
  stressFlagAbout: "build with the handout's stress settings",
  maxSecondsAbout: ({ usual, stress }: { usual: number; stress: number }) =>
    `limit in guest time (default: ${usual}, or ${stress} with the stress settings)`,
  pngAbout: 'write the timeline as PNG',
  svgAbout: 'write the timeline as SVG',
  traceAbout: 'write Chrome Trace Event JSON, which Perfetto opens',
  engineAbout: 'how code runs',
  noSkipAbout: 'execute waiting loops instead of skipping them',
  firmwareAbout: 'boot this firmware in place of the built-in SBI',
  stressAbout: ({ cpus }: { cpus: number }) =>
    `run many seeds on ${cpus} CPUs with the handout's stress settings`,
  stressTargetAbout: 'a folder that holds a kernel, or an ELF file, which runs as it was built',
  runsAbout: 'number of seeds',
  firstSeedAbout: 'the first seed',
  jobsAbout: 'how many seeds run at once (default: one for each core)',
  checkAbout: "judge the checkpoints of the folder's assignment",
  reportAbout: 'check, then write report.pdf in the folder',
  nameAbout: 'your name',
  hoursAbout: 'the total time spent',
  forceAbout: 'replace a report.pdf that Preempt Lab did not write',
  handinAbout: 'pack the report and the sources into handin.zip in the folder',

  error: ({ problem }: { problem: string }) => `error: ${problem}`,
  missingArgument: ({ name }: { name: string }) => `missing required argument '${name}'`,
  missingValue: ({ name }: { name: string }) => `option '${name}' argument missing`,
  unknownOption: ({ name }: { name: string }) => `unknown option '${name}'`,
  didYouMean: ({ problem, names }: { problem: string; names: string }) =>
    `${problem}\n(Did you mean ${names}?)`,
  tooManyArguments: ({
    command,
    expected,
    given,
  }: {
    command: string;
    expected: number;
    given: number;
  }) =>
    `too many arguments for '${command}'. Expected ${counted(expected, 'argument', 'arguments')} but got ${given}.`,
  badValue: ({ name, value, rule }: { name: string; value: string; rule: string }) =>
    `option '${name}' argument '${value}' is invalid. ${rule}`,
  mustBeChoice: ({ choices }: { choices: readonly string[] }) =>
    `Allowed choices are ${choices.join(', ')}.`,
  mustBeWhole: ({ min, max }: Range) => `It must be a whole number from ${min} to ${max}.`,
  mustBeNumber: ({ min, max }: Range) => `It must be a number from ${min} to ${max}.`,
  mustBePositive: ({ max }: { max: number }) => `It must be a number above 0 and at most ${max}.`,

  warning: ({ warning }: { warning: string }) => `preempt-lab: warning: ${warning}`,
  cannotWriteOutput: ({ cause }: { cause: string }) => `cannot write the output: ${cause}`,
  doesNotBuild: ({ compiler }: { compiler: string }) =>
    `The kernel does not build with ${compiler}.`,

  verdict: (run: {
    passed: boolean;
    outcome: string;
    seconds: string;
    seed: number;
    cpus: number;
  }) =>
    `${run.passed ? 'PASSED' : 'FAILED'}: ${run.outcome} after ${run.seconds} s (seed ${run.seed}, ${counted(run.cpus, 'CPU', 'CPUs')})`,
  step: (step: { seconds: string; cpu: number; pid: number | null; text: string }) =>
    `at ${step.seconds} s, CPU ${step.cpu}${step.pid === null ? '' : `, pid ${step.pid}`}: ${step.text}`,
  findingHeading: (finding: { isError: boolean; title: string; kind: string; count: number }) =>
    `${finding.isError ? 'error' : 'note'}: ${finding.title} [${finding.kind}]${finding.count > 1 ? ` (${finding.count} times)` : ''}`,
  roundRobinHolds: ({ reason }: { reason: string }) => `Round-robin holds. ${reason}`,
  roundRobinFails: ({ reason }: { reason: string }) => `Round-robin does not hold. ${reason}`,

  seedPassed: ({ seed }: { seed: number }) => `seed ${seed}: passed`,
  seedFailed: ({ seed, outcome }: { seed: number; outcome: string }) =>
    `seed ${seed}: FAILED, ${outcome}`,
  failureGroup: ({ count, cause, seeds }: { count: number; cause: string; seeds: string }) =>
    `${count} × ${cause}: seed ${seeds}`,
  replay: ({ command }: { command: string }) => `Replay: ${command}`,
  runsPassed: ({ passed, runs }: { passed: number; runs: number }) =>
    `${passed} of ${counted(runs, 'run', 'runs')} passed.`,

  assignment: ({ number, title }: { number: number; title: Phrase }) =>
    `Assignment ${number}: ${title}`,
  checkpointPassed: ({ number, reason }: { number: number; reason: string }) =>
    `Checkpoint ${number}: passed. ${reason}`,
  checkpointFailed: ({ number, reason }: { number: number; reason: string }) =>
    `Checkpoint ${number}: FAILED. ${reason}`,
  points: ({ points, full }: { points: number; full: number }) => `${points} of ${full} points.`,
  foreignReport: ({ path }: Path) =>
    `${path} holds a report.pdf that Preempt Lab did not write. Move it away, or pass --force.`,
  reportShowsFailure: ({ number }: { number: number }) =>
    `Checkpoint ${number} fails, and the report says so.`,
  hoursMissing: 'The course asks for the total time spent. Give it with --hours.',
  wrote: ({ path }: Path) => `Wrote ${path}.`,
  wroteHandin: ({ path, files }: Path & { files: number }) =>
    `Wrote ${path}. Its ${files} files unpack and build.`,
};
