import type { interrupts as english } from '../../en/core/interrupts';
import { actor, place } from '../naming';

export const interrupts: typeof english = {
  notRearmedFault: '定时器没有被重新设置',
  notRearmed: (p) =>
    `时钟中断在 ${place(p.at)}中打断了 ${actor(p.who)}，处理程序返回时定时器仍处于到期状态。CPU ${p.who.cpu} 会立刻再次陷入，永无止境。`,
  timerFellDue: (p) => `CPU ${p.cpu} 的定时器到期。`,
  returnedWithTimerDue: (p) => `处理程序连续 ${p.returns} 次在定时器仍到期的情况下返回。`,
  notRearmedAdvice:
    '在定时器被设置到将来的时刻之前，时钟中断会一直处于待处理状态。无论有没有线程在运行，处理程序的每条路径都重新设置了吗？',
};
