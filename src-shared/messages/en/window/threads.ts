import { formatCount } from '../../../trace/time';
import { counted } from '../grammar';

type Turn = { pid: number; cpu: number };

export const threads = {
  empty: 'No thread has run',
  emptyHint: 'After a run, this shows how much CPU time each thread got, and how long it waited.',
  byThread: 'By thread',
  byRound: 'Round by round',
  fairness: 'Fairness',
  among: ({ count }: { count: number }) => `among ${counted(count, 'thread', 'threads')}`,
  fairnessHint:
    "Jain's index of the threads' CPU shares. It is 1 when all shares are equal. Threads that mostly slept are left out.",
  range: ({ from, to }: { from: string; to: string }) => `From A at ${from} to B at ${to}`,

  table: 'Threads',
  thread: 'Thread',
  columns: {
    running: 'CPU time',
    user: 'User',
    share: 'Share',
    ticks: 'Ticks a\u00a0turn',
    slices: 'Slices',
    preemptions: 'Preempted',
    migrations: 'Migrated',
    meanWait: 'Mean wait',
    longestWait: 'Longest wait',
    waiting: 'Waiting',
    sleeping: 'Sleeping',
  },
  columnHints: {
    user: 'The part of its CPU time that it spent in user mode',
    share: 'The part of its runnable time in which it had a CPU',
    ticks: 'How many timer ticks it took in one slice, on average',
    migrations: 'How often it went on running on a different CPU',
  },
  showWait: 'Show this wait',
  firstRows: ({ shown, count }: { shown: number; count: number }) =>
    `These are the first ${shown} of ${formatCount(count)} threads, in this order.`,

  order: 'Order of dispatch',
  turn: ({ pid, cpu }: Turn) => `pid ${pid} on CPU ${cpu}`,
  breakingTurn: ({ pid, cpu }: Turn) => `pid ${pid} on CPU ${cpu}: round-robin breaks here`,
  laterRounds: 'Show later rounds',
};
