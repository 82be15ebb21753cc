import { counted } from '../grammar';

type Numbered = { number: number };

/** The "What happened" tab. */
export const happened = {
  emptyTitle: 'Nothing has run yet',
  emptyText:
    'After a run, this says how it ended. After a failure, it helps you to find the cause.',
  building: 'Building…',
  running: 'Running…',
  waitingTitle: 'The kernel is waiting for input',
  waitingText: 'Type in the console. Press Stop when you are done, to see the result of the run.',
  brokeOff: 'The run could not go on',

  outcomes: {
    finished: 'The kernel finished',
    idle: 'The kernel was waiting for input',
    panic: 'The kernel panicked',
    hang: 'The kernel hung',
    shutdown: 'The kernel shut down',
    limit: 'The run reached a limit',
    stopped: 'You stopped the run',
  },
  endedWithFault: 'The run ended, but it shows a fault',
  reached: ({ number }: Numbered) => `Checkpoint ${number} reached`,
  notYet: ({ number }: Numbered) => `Checkpoint ${number} is not reached yet`,
  checking: 'Checking the checkpoints…',
  next: ({ number, title }: Numbered & { title: string }) =>
    `Next is checkpoint ${number}: ${title}`,
  readGuide: 'Open the guide',
  outdated: 'This run is of older code. You have made changes since.',
  runAgain: 'Run the new code',

  preview: ({ number }: Numbered) => `Preview of checkpoint ${number}`,
  askWhere: 'Where should I look?',
  askCause: 'Show the cause',
  causeWarning: 'This gives away most of the answer.',
  hideCause: 'Hide the cause',
  alwaysExplain: 'Always explain',
  whereToLook: 'Where to look',
  stepByStep: 'Step by step',
  callStack: 'Call stack',
  seen: ({ count }: { count: number }) => `Seen ${counted(count, 'time', 'times')} in this run.`,
  endings: 'Where each CPU ended',
  showOnTimeline: 'Show on the timeline',
  onCpu: ({ cpu }: { cpu: number }) => `CPU ${cpu}`,
  inThread: ({ cpu, pid }: { cpu: number; pid: number }) => `CPU ${cpu}, pid ${pid}`,

  notBuiltTitle: 'The kernel did not build',
  notBuiltText: 'Start with the first error. Later errors are often caused by it.',
  severities: { error: 'error', warning: 'warning', note: 'note' },
  compilerOutput: ({ compiler }: { compiler: string }) => `Everything that ${compiler} printed`,
  compilerWarnings: ({ count }: { count: number }) =>
    `${counted(count, 'warning', 'warnings')} from the compiler`,
  moreWarnings: ({ count }: { count: number }) =>
    `And ${counted(count, 'more warning', 'more warnings')} like these.`,
  needsMake: 'Preempt Lab cannot build this folder by itself',
  offerMake: 'Build with make…',
  builtByMake: 'This folder is built by its own `make`.',
  stopMake: 'Stop using make',
};
