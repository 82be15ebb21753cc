import { formatCount } from '../../../trace/time';
import { counted } from '../grammar';

export const terminal = {
  emptyTitle: 'No output yet',
  emptyText: 'What the kernel prints appears here. Click a line to find it on the timeline.',
  nothingPrinted: 'The kernel has printed nothing',
  lines: 'Console lines',
  lineCount: ({ count }: { count: number }) => counted(count, 'line', 'lines'),
  matchCount: ({ found, count }: { found: number; count: number }) =>
    `${formatCount(found)} of ${formatCount(count)}`,
  searching: 'Searching…',
  noMatch: 'No line matches',
  showAll: 'Show all lines',

  search: 'Search',
  searchLabel: 'Search the console',
  level: 'Level',
  allLevels: 'All levels',
  noLevel: 'No level',
  allCpus: 'All CPUs',
  allPids: 'All pids',
  noPid: 'No pid',

  input: 'Console input',
  clickToType: 'Click here to type to the kernel',
  typing: 'Each key goes to the kernel. Shift+Tab leaves.',
};
