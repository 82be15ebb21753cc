import type { progress as english } from '../../en/core/progress';
import { actor, actorOrCpu, place, trail } from '../naming';

export const progress: typeof english = {
  allAsleepFault: '所有线程都在睡眠',
  nobodyAwake: '已经没有醒着的线程能唤醒它。',
  allAsleepAdvice:
    '哪一个 `wakeup` 应该结束这次睡眠？它可能漏写了、用了别的 channel，或者在睡眠开始之前就执行了。',

  wentToSleep: (p) => `pid ${p.pid} 在 ${trail(p.places)}中进入睡眠。`,
  exitedLast: (p) => `${actor(p.who)}最后一个退出，位置是 ${trail(p.places)}。`,
  setState: (p) =>
    `pid ${p.pid} 的状态最后由 ${actorOrCpu(p.who)}在 ${trail(p.places)}中设为 ${p.state}。`,

  strandedFault: '有就绪的线程始终得不到 CPU',
  created: (p) => `${actorOrCpu(p.who)}在 ${trail(p.places)}中第一次让 pid ${p.pid} 就绪。`,
  woken: (p) => `${actorOrCpu(p.who)}在 ${trail(p.places)}中唤醒了 pid ${p.pid}。`,
  leftCpu: (p) => `pid ${p.pid} 在 ${trail(p.places)}中让出了 CPU ${p.who.cpu}。`,
  thenIdled: (p) =>
    `在那之后，CPU ${p.cpu} 在 ${place(p.at)}进入 \`wfi\`${p.isForGood ? '，而且不会再有中断来结束它' : ''}。`,
  lostWakeupAdvice: '线程可能在调度器查找之后、执行 `wfi` 之前变为就绪。是什么让 CPU 再查找一次？',
  strandedAdvice:
    '有 CPU 空闲，却找不到这个线程。线程在哪里被标记为 RUNNABLE、在哪里被放入就绪队列？这条路径两件事都做了吗？',

  sharedNumberFault: '多个 hart 使用同一个 CPU 编号',
  sharedNumber: (p) => `hart ${p.hart} 和 hart ${p.otherHart} 都以 CPU ${p.cpu} 的身份运行。`,
  setTp: (p) => `hart ${p.hart} 在 ${trail(p.places)}中把 \`tp\` 设为 ${p.cpu}。`,
  neverSetTp: (p) => `hart ${p.hart} 从未设置过 \`tp\`。`,
  usedSameCpuData: (p) =>
    `两个 hart 都已经在 CPU ${p.cpu} 的 \`struct cpu\` 中为 \`push_off\` 或 \`pop_off\` 计数。`,
  sharedNumberAdvice:
    '`mycpu()` 根据 `tp` 选择 `struct cpu`，所以只要在运行内核，每个 hart 的 `tp` 里就必须是自己独有的编号。',
};
