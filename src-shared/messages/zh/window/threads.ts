import { formatCount } from '../../../trace/time';
import type { threads as english } from '../../en/window/threads';

export const threads: typeof english = {
  empty: '还没有线程运行过',
  emptyHint: '运行之后，这里会显示每个线程得到了多少 CPU 时间，等待了多久。',
  byThread: '按线程',
  byRound: '按轮次',
  fairness: '公平性',
  among: ({ count }) => `（${formatCount(count)} 个线程）`,
  fairnessHint: '各线程 CPU 占比的 Jain 指数。占比全部相等时为 1。大部分时间在睡眠的线程不计入。',
  range: ({ from, to }) => `从 A（${from}）到 B（${to}）`,

  table: '线程',
  thread: '线程',
  columns: {
    running: 'CPU 时间',
    user: '用户态',
    share: '占比',
    ticks: '每片中断数',
    slices: '时间片',
    preemptions: '被抢占',
    migrations: '迁移',
    meanWait: '平均等待',
    longestWait: '最长等待',
    waiting: '等待',
    sleeping: '睡眠',
  },
  columnHints: {
    user: 'CPU 时间中处于用户态的部分',
    share: '在可运行的时间里，实际得到 CPU 的比例',
    ticks: '平均每个时间片经历的时钟中断次数',
    migrations: '换到另一个 CPU 上继续运行的次数',
  },
  showWait: '查看这次等待',
  firstRows: ({ shown, count }) =>
    `共 ${formatCount(count)} 个线程，这里按当前顺序显示前 ${shown} 个。`,

  order: '调度顺序',
  turn: ({ pid, cpu }) => `CPU ${cpu} 上的 pid ${pid}`,
  breakingTurn: ({ pid, cpu }) => `CPU ${cpu} 上的 pid ${pid}：时间片轮转在这里被破坏`,
  laterRounds: '显示后面的轮次',
};
