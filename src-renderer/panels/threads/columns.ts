import type { ThreadStatistics, ThreadTimes } from '../../../src-shared/trace/statistics';
import {
  durationOf,
  formatCount,
  formatDuration,
  type TimeRange,
} from '../../../src-shared/trace/time';

export interface TableColumn<Thread> {
  name: string;
  value(thread: Thread): number;
  format(value: number): string;
  /** Where on the timeline the value can be seen. */
  range?(thread: Thread): TimeRange;
  /** Left out while it is zero for every thread. */
  optional?: boolean;
}

const RUNNING: TableColumn<ThreadTimes>[] = [
  { name: 'CPU time', value: ({ running }) => running, format: formatDuration },
  { name: 'User', value: ({ user }) => user, format: formatDuration, optional: true },
];

const PREEMPTED: TableColumn<ThreadTimes> = {
  name: 'Preempted',
  value: ({ preemptions }) => preemptions,
  format: formatCount,
};

export const RUN_COLUMNS: TableColumn<ThreadStatistics>[] = [
  ...RUNNING,
  { name: 'Slices', value: ({ slices }) => slices, format: formatCount },
  PREEMPTED,
  { name: 'Migrated', value: ({ migrations }) => migrations, format: formatCount },
  { name: 'Mean wait', value: ({ meanWait }) => meanWait, format: formatDuration },
  {
    name: 'Longest wait',
    value: ({ longestWait }) => durationOf(longestWait),
    format: formatDuration,
    range: ({ longestWait }) => longestWait,
  },
];

export const RANGE_COLUMNS: TableColumn<ThreadTimes>[] = [
  ...RUNNING,
  { name: 'Waiting', value: ({ waiting }) => waiting, format: formatDuration },
  { name: 'Sleeping', value: ({ sleeping }) => sleeping, format: formatDuration },
  PREEMPTED,
];
