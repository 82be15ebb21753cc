import type { WindowText } from '../../../src-shared/messages/en/window';
import {
  cpuShare,
  ticksPerTurn,
  type ThreadStatistics,
  type ThreadTimes,
} from '../../../src-shared/trace/statistics';
import {
  durationOf,
  formatCount,
  formatDuration,
  formatPercent,
  type TimeRange,
} from '../../../src-shared/trace/time';

export interface TableColumn<Thread> {
  name: keyof WindowText['threads']['columns'];
  value(thread: Thread): number;
  format(value: number): string;
  /** Where on the timeline the value can be seen. */
  range?(thread: Thread): TimeRange;
  /** Left out while it is zero for every thread. */
  optional?: boolean;
}

const RUNNING: TableColumn<ThreadTimes>[] = [
  { name: 'running', value: ({ running }) => running, format: formatDuration },
  { name: 'user', value: ({ user }) => user, format: formatDuration, optional: true },
  { name: 'share', value: cpuShare, format: formatPercent },
  { name: 'ticks', value: ticksPerTurn, format: (ticks) => ticks.toFixed(1) },
];

const PREEMPTED: TableColumn<ThreadTimes> = {
  name: 'preemptions',
  value: ({ preemptions }) => preemptions,
  format: formatCount,
};

export const RUN_COLUMNS: TableColumn<ThreadStatistics>[] = [
  ...RUNNING,
  { name: 'slices', value: ({ slices }) => slices, format: formatCount },
  PREEMPTED,
  {
    name: 'migrations',
    value: ({ migrations }) => migrations,
    format: formatCount,
    optional: true,
  },
  { name: 'meanWait', value: ({ meanWait }) => meanWait, format: formatDuration },
  {
    name: 'longestWait',
    value: ({ longestWait }) => durationOf(longestWait),
    format: formatDuration,
    range: ({ longestWait }) => longestWait,
  },
];

export const RANGE_COLUMNS: TableColumn<ThreadTimes>[] = [
  ...RUNNING,
  { name: 'waiting', value: ({ waiting }) => waiting, format: formatDuration },
  { name: 'sleeping', value: ({ sleeping }) => sleeping, format: formatDuration },
  PREEMPTED,
];
