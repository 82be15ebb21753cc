import { formatTime } from '../../../trace/time';
import type { locks as english } from '../../en/core/locks';
import { actor, actorOrCpu, place, trail } from '../naming';

export const locks: typeof english = {
  cycleFault: 'CPU 互相等待对方的锁',
  cycleAdvice: '谁都要先拿到对方的锁才能释放自己的锁。每条路径按什么顺序获取它们？',
  neverReleasedFault: '有一把锁始终没有被释放',
  neverReleasedAdvice: '找到这把锁最后一次被获取的位置，看看从那里出发的每条路径是否都释放了它。',

  took: (p) => `${actorOrCpu(p.who)}在 ${trail(p.places)}中获取了${p.lock}。`,
  tookForNewThread: (p) =>
    `${actorOrCpu(p.who)}在 ${trail(p.places)}中获取了${p.lock}，pid ${p.pid} 带着它从 ${place(p.at)}开始运行。`,
  released: (p) => `${actorOrCpu(p.who)}在 ${trail(p.places)}中释放了${p.lock}。`,
  switched: (p) => `${actorOrCpu(p.who)}在 ${trail(p.places)}中进行了上下文切换。`,
  triedToSwitch: (p) => `${actorOrCpu(p.who)}想进行上下文切换，内核在 ${trail(p.places)}中 panic。`,
  returnedFromTrap: (p) => `${actor(p.who)}从陷入返回。`,

  leaked: (p) =>
    `${actor(p.who)}用 ${place(p.at)}中的 \`acquire\` 获取了${p.lock}，没有释放就从陷入返回了。`,
  returnedHolding: (p) => `${actor(p.who)}从陷入返回时仍持有${p.lock}。`,

  takenTwiceFault: '同一把锁被获取了两次',
  takenTwice: (p) =>
    `${actorOrCpu(p.who)}在 ${place(p.at)}中获取${p.lock}，但 CPU ${p.who.cpu} 已经持有它。第一次获取是在 ${place(p.firstAt)}，时间为 ${formatTime(p.time)}。`,
  askedAgain: (p) => `${actorOrCpu(p.who)}在 ${trail(p.places)}中再次获取同一把锁。`,
  takenTwiceAdvice:
    'CPU 不能获取自己已经持有的自旋锁。要么两次调用之间漏了 `release`，要么其中一次是多余的。',

  badReleaseFault: '释放锁的 CPU 并没有持有它',
  badRelease: (p) =>
    `${actorOrCpu(p.who)}在 ${place(p.at)}中释放${p.lock}，但${p.holder === null ? ` CPU ${p.who.cpu} 并没有持有它` : `持有它的是 CPU ${p.holder}`}。`,
  askedToRelease: (p) => `${actorOrCpu(p.who)}在 ${trail(p.places)}中试图释放它。`,
  dispatchedUnlocked: (p) =>
    `${actorOrCpu(p.who)}在 ${trail(p.places)}中切换到 pid ${p.pid}，却没有持有该线程的锁。`,
  badReleaseAdvice:
    '请找出与这个 `release` 配对的 `acquire`。它可能漏写了，也可能这把锁已经被释放过。',

  acrossSwitchFault: '持有锁时进行了上下文切换',
  acrossSwitch: (p) =>
    `${actorOrCpu(p.who)}在 ${place(p.at)}中走到上下文切换时，还持有它在 ${place(p.takenAt)}获取的${p.lock}。`,
  acrossSwitchAdvice:
    '切换时只能持有线程自己的锁。别的锁在线程离开期间会一直被占着，下一个需要它的线程就会永远自旋。',

  interruptsOnFault: '持有锁时打开了中断',
  interruptsOn: (p) =>
    `${actorOrCpu(p.who)}在 ${trail(p.places)}中打开中断时，还持有${p.lock}。这把锁是在 ${place(p.takenAt)}获取的。`,
  interruptsOnAdvice:
    '如果这时来了时钟中断，处理程序可能需要同一把锁，CPU 就会等待它自己。最后一把锁释放之前，中断必须保持关闭。',

  pushLeftFault: '有一个 `push_off` 没有配对的 `pop_off`',
  pushLeft: (p) =>
    `${actorOrCpu(p.who)}在 ${place(p.at)}调用了 \`push_off\`，之后没有与它配对的 \`pop_off\`。`,
  lockPushLeft: (p) =>
    `${actorOrCpu(p.who)}在 ${place(p.at)}获取了一把锁。加锁和解锁函数为它调用 \`push_off\` 的次数多于 \`pop_off\`。`,
  extraPopFault: '有一个 `pop_off` 没有配对的 `push_off`',
  extraPop: (p) =>
    `${actorOrCpu(p.who)}经由 ${place(p.at)}执行到 \`pop_off\`，却没有与它配对的 \`push_off\`。`,
  pushed: (p) => `${actorOrCpu(p.who)}在 ${trail(p.places)}中计入一次 \`push_off\`。`,
  popped: (p) => `${actorOrCpu(p.who)}在 ${trail(p.places)}中计入一次 \`pop_off\`。`,
  calledPop: (p) => `多出来的 \`pop_off\` 位于 ${trail(p.places)}。`,
  poppedStillOff: (p) => `最后一次 \`pop_off\` 位于 ${trail(p.places)}，之后中断仍然关着。`,
  pushAdvice: '每条路径上 `push_off` 和 `pop_off` 都必须配对。只有计数回到 0，中断才会重新打开。',

  orderFault: '两把锁以相反的顺序被获取',
  order: (p) =>
    `${actorOrCpu(p.who)}持有${p.first}时，在 ${place(p.at)}获取了${p.second}。而此前 ${actorOrCpu(p.other)}在 ${place(p.otherAt)}按相反的顺序获取过它们。`,
  orderAdvice:
    '如果两个 CPU 同时走这两条路径，它们可能永远互相等待。请在所有地方按同一顺序获取这两把锁。仅凭这一点不会导致运行不通过。',
};
