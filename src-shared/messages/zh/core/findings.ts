import { formatCount } from '../../../trace/time';
import type { findings as english } from '../../en/core/findings';
import { actor, actorOnCpu, actorOrCpu, place, trail, trapName } from '../naming';

export const findings: typeof english = {
  title: (p) => p.fault,
  addressFaulted: (p) => `地址 ${p.address} 引发了${trapName(p.cause, false)}。`,

  nullProcFault: '没有线程在运行，中断处理程序却使用了当前线程',
  nullProc: (p) =>
    `CPU ${p.cpu} 在调度器中收到${trapName(p.cause, true)}，此时没有线程在运行。随后处理程序${p.by ? `经由 ${place(p.by)}` : ''}在 ${place(p.at)}中使用了空指针。`,
  nullProcSeen: (p) => `CPU ${p.cpu} 在 ${place(p.at)}中使用了空指针。`,
  nullProcAdvice:
    '没有线程可运行的 CPU 也会收到中断。那时 `curr_proc()` 返回什么？处理程序又拿它做了什么？',

  stackOverflowFault: '内核栈溢出',
  stackOverflow: (p) =>
    `${actor(p.who)}在 ${place(p.at)}中越出了自己的内核栈：\`sp\` 比栈的下界 ${p.end} 低 ${formatCount(p.depth)} 字节${p.victim === null ? '' : `，进入了 pid ${p.victim} 的栈`}。`,
  stackOverflowAdvice:
    '内核栈很小，每次陷入还要把寄存器保存在上面。请检查较大的局部数组、过深的递归和嵌套的陷入。',

  noPreemptionFault: '从未有线程被抢占',
  noPreemption: (p) =>
    `pid ${p.waiter} 在等待时，时钟中断在 ${place(p.at)}中打断了 pid ${p.pid}，但 pid ${p.pid} 仍占着 CPU ${p.cpu}。`,
  noPreemptionAdvice:
    '只有时钟中断让正在运行的线程让出 CPU，线程才会轮流运行。请看处理程序在时钟中断时做了什么。',

  lostUpdateFault: '对共享计数器的一次更新丢失了',
  lostUpdate: (p) =>
    `\`${p.name}\` 已经是 ${p.before} 时，${actor(p.who)}在 ${place(p.at)}中把 ${p.after} 写了进去，抵消了 ${p.before - p.after + 1} 次自增。这类丢失使总数只有 ${p.total}。`,
  otherRaised: (p) =>
    `${actor(p.who)}读到 ${p.after - 1} 之后，${actor(p.other)}把 \`${p.name}\` 加到了 ${p.before}。`,
  storedOldSum: (p) => `${actor(p.who)}把先前读到的值加 1，写回了 ${p.after}。`,
  lostUpdateAdvice:
    '自增是先读后写。没有锁或原子指令时，别的线程可能在两步之间计数。这不会导致运行不通过。',

  panicFault: '内核发生 panic',
  panicked: (p) =>
    `${actorOrCpu(p.who)}${p.by ? `经由 ${place(p.by)}` : ''}在 ${place(p.at)}中 panic：\`${p.text}\`。`,
  kernelPanicked: (p) => `内核在 ${trail(p.places)}中 panic：\`${p.text}\`。`,
  panicAdvice:
    'Preempt Lab 检查的规则都解释不了这次 panic。请先读那一行的检查条件，再沿调用栈看内核是怎样走到那里的。',
  exceptionFault: (p) => `内核遇到${trapName(p.cause, false)}`,
  faulted: (p) =>
    `${actorOrCpu(p.who)}在 ${trail(p.places)}中遇到${trapName(p.cause, false)}。\`stval\` 是 ${p.value}。`,
  exceptionAdvice: '`stval` 中是出错的地址或指令。请在调试器中停到那一行，看看这个值从何而来。',

  hangFault: '内核卡死',
  standsIn: (p) => `${actorOnCpu(p.who)}当时位于 ${trail(p.places)}。`,
  lastLine: (p) => `CPU ${p.cpu} 打印的最后一行是 \`${p.text}\`。`,
  noTrapVector: '`stvec` 为 0，这个 CPU 还没有设置陷入处理程序。',
  hangAdvice:
    'Preempt Lab 检查的规则都解释不了这次卡死。什么能结束那个循环或等待？本该由哪段代码来做？',

  badDiskRequestFault: '磁盘收到了无法处理的请求',
  badDiskRequestAdvice: '请检查驱动在通知磁盘之前填写的描述符。其中的地址必须是物理地址。',
  noDiskFault: '内核查找了磁盘，但本次运行没有磁盘',
  noDiskAdvice: '请打开内核的文件夹而不是 ELF 文件，或者用 `--disk` 指定磁盘镜像。',
  unsupportedInstructionFault: '程序使用了 Preempt Lab 不支持的指令',
  unsupportedInstructionAdvice: '这不是内核的错。请在不启用该扩展的情况下构建这个程序。',

  totalIsShort: (p) =>
    `内核打印的总数是 ${p.total}，而 ${p.workers} 个工作线程应当数到 ${p.expected}。单独运行这个随机种子，就能看到是哪一次写入丢失了更新。`,
};
