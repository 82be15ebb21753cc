import { formatCount } from '../../../trace/time';
import type { figures as english } from '../../en/core/figures';
import { listed } from '../grammar';

export const figures: typeof english = {
  timelineTitle: ({ names }) => `${listed(names)} 的调度时间线`,
  consoleTitle: ({ name }) => `${name} 的控制台`,
  run: ({ number }) => `运行 ${number}`,
  cpus: ({ count }) => `${count} 个 CPU`,
  seed: ({ seed }) => `随机种子 ${seed}`,
  revision: ({ revision }) => `版本 ${revision}`,

  guestTime: '客户机时间',
  wholeRun: '整次运行',
  turnOrder: '调度顺序',
  round: ({ number }) => `第 ${number} 轮`,
  waitingAtEdge: '最右端处于就绪状态的线程，等待最久的在前：',
  endsEarly: ({ time }) => `这次运行的事件太多，时间线在 ${time} 处结束。控制台仍有后续内容。`,
  andMore: ({ count }) => `另有 ${formatCount(count)} 个`,
  ticksPerTurn: '中断数/时间片',
  cpuShare: 'CPU 占比',
  cpuShareNote: 'CPU 占比是线程在可运行的时间里实际运行的比例。',
  noDispatch: '这次运行没有调度任何线程。',
  firstThreads: ({ shown, count }) => `共 ${formatCount(count)} 个线程，这里显示前 ${shown} 个。`,
  flagNote: ({ when, text }) => `${when} 时：${text}`,
  flagNoteOfRun: ({ run, when, text }) => `运行 ${run}，${when} 时：${text}`,
  titledText: ({ title, text }) => `${title}。${text}`,
  keyWithCount: ({ label, count }) => `${label}（${formatCount(count)}）`,

  holds: '时间片轮转成立',
  doesNotHold: '时间片轮转不成立',
  notTested: '时间片轮转未经检验',
  tooFewTurns: '轮次太少，无法判断时间片轮转',
  tooFewTurnsDetail: ({ count }) =>
    `这次运行发生了 ${formatCount(count)} 次抢占。至少要有两个线程各被抢占两次，才能看出时间片轮转。`,
  breaksHere: '时间片轮转在这里被破坏',

  finished: '运行完成',
  panic: '发生 panic',
  hang: '卡死',
  shutdown: '已关机',
  limit: '达到上限',
  stopped: '已停止',
  idle: '已完成，正在等待输入',
  endedWithFault: '已结束，但有错误',

  syscallMark: '系统调用',
  tickMark: '时钟中断',
  preemptMark: '被抢占',
  faultMark: '缺页异常',
  yieldMark: '让出',
  sleepMark: '睡眠',
  wakeMark: '唤醒',
  exitMark: '退出',
  panicMark: 'panic',

  idleGap: '空闲',
  schedulerGap: '调度器',
  haltedGap: '已停机',
  waitingGap: '就绪等待',
  sleepingGap: '睡眠中',

  userMode: '用户态',
  roundBegins: '新一轮开始',
  breakpointHit: '断点命中',
  notKnown: '未知',

  lines: ({ count }) => `${formatCount(count)} 行`,
  lastLines: ({ shown, count }) => `共 ${formatCount(count)} 行，显示最后 ${shown} 行`,
  someLines: ({ shown, count }) => `共 ${formatCount(count)} 行，显示其中 ${shown} 行`,
  linesLeftOut: ({ count }) => `省略 ${formatCount(count)} 行`,

  tooLarge: ({ width, height }) =>
    `${width} × ${height} 像素的图片太大。请选择较小的尺寸，或改用 SVG。`,
};
