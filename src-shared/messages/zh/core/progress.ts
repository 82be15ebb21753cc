import type { progress as english } from '../../en/core/progress';
import { place } from '../naming';

export const progress: typeof english = {
  allAsleepFault: '所有线程都在睡眠',
  wentToSleep: (p) => `pid ${p.pid} 在 ${place(p.at)}中进入睡眠。`,
  nobodyAwake: '已经没有醒着的线程能唤醒它。',
  allAsleepAdvice:
    '哪一个 `wakeup` 应该结束这次睡眠？它可能漏写了、用了别的 channel，或者在睡眠开始之前就执行了。',
};
