import { formatCount } from '../../../trace/time';
import type { terminal as english } from '../../en/window/terminal';

export const terminal: typeof english = {
  emptyTitle: '还没有输出',
  emptyText: '内核打印的内容会显示在这里。点击某一行，即可在时间线上找到它。',
  nothingPrinted: '内核没有打印任何内容',
  lines: '控制台输出',
  lineCount: ({ count }) => `${formatCount(count)} 行`,
  matchCount: ({ found, count }) => `${formatCount(found)} / ${formatCount(count)}`,
  searching: '正在搜索…',
  noMatch: '没有匹配的行',
  showAll: '显示所有行',

  search: '搜索',
  searchLabel: '搜索控制台',
  level: '级别',
  allLevels: '所有级别',
  noLevel: '无级别',
  allCpus: '所有 CPU',
  allPids: '所有 pid',
  noPid: '无 pid',

  input: '控制台输入',
  clickToType: '点击这里，向内核输入',
  typing: '每个按键都会发给内核。按 Shift+Tab 离开。',
};
