import { formatDuration } from '../../../trace/time';
import type { interrupts as english } from '../../en/core/interrupts';
import { actor, actorOrCpu, place, trail } from '../naming';

export const interrupts: typeof english = {
  notRearmedFault: '定时器没有被重新设置',
  notRearmed: (p) =>
    `时钟中断在 ${place(p.at)}中打断了 ${actor(p.who)}，处理程序返回时定时器仍处于到期状态。CPU ${p.who.cpu} 会立刻再次陷入，永无止境。`,
  timerFellDue: (p) => `CPU ${p.cpu} 的定时器到期。`,
  returnedWithTimerDue: (p) => `处理程序连续 ${p.returns} 次在定时器仍到期的情况下返回。`,
  notRearmedAdvice:
    '在定时器被设置到将来的时刻之前，时钟中断会一直处于待处理状态。无论有没有线程在运行，处理程序的每条路径都重新设置了吗？',

  turnedOn: (p) => `${actorOrCpu(p.who)}在 ${trail(p.places)}中打开了中断。`,
  turnedOff: (p) => `${actorOrCpu(p.who)}在 ${trail(p.places)}中关闭了中断。`,

  inHandlerFault: '在陷入处理程序中打开了中断',
  inHandler: (p) => `${actor(p.who)}在处理程序内的 ${trail(p.places)}打开了中断。${p.effect}`,
  thenReturned: '执行 `sret` 时中断仍然开着，这时来一次时钟中断就会覆盖 `sepc`。',
  thenPanicked: (p) => `该处理程序还没有返回，内核就在 ${place(p.at)}中 panic 了。`,
  thenWroteCpuData: (p) =>
    `它写本 CPU 的 \`${p.counter}\` 时中断开着，这时来一次时钟中断就可能把它移到别的 CPU 上。`,
  returnedUnmasked: (p) => `${actor(p.who)}在中断开着的情况下执行到了 \`sret\`。`,
  wroteCpuData: (p) =>
    `${actor(p.who)}在中断开着的情况下，在 ${place(p.at)}写了 \`${p.counter}\`。`,
  inHandlerAdvice:
    '陷入会关闭中断，`sret` 会重新打开。在这之间，只有中断保持关闭，`mycpu()` 和陷入用到的 CSR 才是安全的。这个处理程序真的需要开中断吗？',

  leftOffFault: '中断一直关着，时钟中断到不了',
  threadMasked: (p) =>
    `${actor(p.who)}关着中断在 ${place(p.at)}中运行，CPU ${p.who.cpu} 的时钟中断已经等了 ${formatDuration(p.delay)}。`,
  leftOffAdvice:
    '只有中断开着，线程才能被抢占。关中断或持有自旋锁的时间要尽量短，等待时绝不能这样做。',
  idleMaskedFault: '空闲循环始终不处理待处理的时钟中断',
  idleMasked: (p) =>
    `CPU ${p.who.cpu} 关着中断在 ${place(p.at)}的空闲循环里打转，始终不处理时钟中断。这次中断已经等了 ${formatDuration(p.delay)}。`,
  idleMaskedAdvice:
    '有中断待处理时 `wfi` 会立刻返回，但只有中断开着，它才会被处理。循环里哪一处打开了中断？',
  wereOff: '它当时关着中断在运行。',
  maskedSince: (p) => `中断从 ${place(p.at)}起就一直关着。`,
  maskedByLock: (p) => `中断关着是因为它在 ${place(p.at)}获取了${p.lock}。`,
  maskedByTrap: '中断关着是因为它正处在陷入处理程序中。',
  startedMasked: (p) => `${actor(p.who)}在 ${place(p.at)}开始运行时中断是关着的，之后也没有打开。`,

  timerDisabledFault: '时钟中断没有被启用',
  timerDisabled: (p) =>
    `CPU ${p.cpu} 的定时器已到期，但 \`sie.STIE\` 是关闭的，所以时钟中断不会到来。`,
  timerNotSetFault: '定时器没有被设置',
  timerNotSet: (p) => `CPU ${p.cpu} 的定时器没有被设置，所以不会有时钟中断。`,
  keptWithoutTicks: (p) =>
    `${actor(p.who)}在 ${place(p.at)}中一直占着 CPU，而 pid ${p.waiter} 在等待。`,
  setTimer: (p) => `CPU ${p.who.cpu} 的定时器最后一次是在 ${trail(p.places)}中设置的。`,
  wroteSie: (p) => `CPU ${p.who.cpu} 的 \`sie\` 最后一次是在 ${trail(p.places)}中写入的。`,
  timerOffAdvice:
    '每个 CPU 要收到时钟中断，需要三个条件：定时器已设置、`sie.STIE` 打开、`sstatus.SIE` 打开。请找出这个 CPU 在哪里满足前两个条件。',
};
