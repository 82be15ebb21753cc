import { formatCount } from '../../../trace/time';
import { counted, listed } from '../grammar';

type Count = { count: number };
type Numbered = { number: number };

/** All that the painter writes, on the screen and in exported figures. */
export const figures = {
  timelineTitle: ({ names }: { names: string[] }) => `Scheduler timeline of ${listed(names)}`,
  consoleTitle: ({ name }: { name: string }) => `Console of ${name}`,
  run: ({ number }: Numbered) => `Run ${number}`,
  cpus: ({ count }: Count) => counted(count, 'CPU', 'CPUs'),
  seed: ({ seed }: { seed: number }) => `seed ${seed}`,
  revision: ({ revision }: { revision: string }) => `revision ${revision}`,

  guestTime: 'guest time',
  wholeRun: 'whole run',
  turnOrder: 'turn order',
  round: ({ number }: Numbered) => `Round ${number}`,
  waitingAtEdge: 'Waiting at the right edge, longest wait first:',
  endsEarly: ({ time }: { time: string }) =>
    `The run had too many events, so its timeline ends at ${time}. The console goes on.`,
  andMore: ({ count }: Count) => `and ${formatCount(count)} more`,
  ticksPerTurn: 'ticks a turn',
  cpuShare: 'CPU share',
  cpuShareNote: 'CPU share is the part of its runnable time in which a thread ran.',
  noDispatch: 'No thread was dispatched in this run.',
  firstThreads: ({ shown, count }: { shown: number; count: number }) =>
    `The first ${shown} of ${formatCount(count)} threads are shown.`,
  flagNote: ({ when, text }: { when: string; text: string }) => `At ${when}: ${text}`,
  flagNoteOfRun: ({ run, when, text }: { run: number; when: string; text: string }) =>
    `Run ${run}, at ${when}: ${text}`,
  titledText: ({ title, text }: { title: string; text: string }) => `${title}. ${text}`,
  keyWithCount: ({ label, count }: { label: string; count: number }) =>
    `${label} (${formatCount(count)})`,

  holds: 'Round-robin holds',
  doesNotHold: 'Round-robin does not hold',
  notTested: 'Round-robin not tested',
  tooFewTurns: 'Too few turns to judge round-robin',
  tooFewTurnsDetail: ({ count }: Count) =>
    `The run had ${counted(count, 'preemption', 'preemptions')}. To show round-robin, at least two threads must each be preempted twice.`,
  breaksHere: 'Round-robin breaks here',

  finished: 'Finished',
  panic: 'Panicked',
  hang: 'Hung',
  shutdown: 'Shut down',
  limit: 'Reached a limit',
  stopped: 'Stopped',
  idle: 'Done, and waiting for input',
  endedWithFault: 'Ended, but with a fault',

  syscallMark: 'system call',
  tickMark: 'timer tick',
  preemptMark: 'preempted',
  faultMark: 'page fault',
  yieldMark: 'yield',
  sleepMark: 'sleep',
  wakeMark: 'wake-up',
  exitMark: 'exit',
  panicMark: 'panic',

  idleGap: 'idle',
  schedulerGap: 'scheduler',
  haltedGap: 'halted',
  waitingGap: 'waiting',
  sleepingGap: 'sleeping',

  userMode: 'user mode',
  roundBegins: 'a round begins',
  breakpointHit: 'breakpoint hit',
  notKnown: 'not known',

  lines: ({ count }: Count) => counted(count, 'line', 'lines'),
  lastLines: ({ shown, count }: { shown: number; count: number }) =>
    `last ${shown} of ${formatCount(count)} lines`,
  someLines: ({ shown, count }: { shown: number; count: number }) =>
    `${shown} of ${formatCount(count)} lines`,
  linesLeftOut: ({ count }: Count) => `${counted(count, 'line', 'lines')} left out`,

  tooLarge: ({ width, height }: { width: number; height: number }) =>
    `A picture of ${width} × ${height} pixels is too large. Choose a smaller size, or SVG.`,
};
