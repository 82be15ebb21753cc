import { formatCount } from '../../../trace/time';
import type { findings as english } from '../../en/core/findings';
import { actor, place, trapName } from '../naming';

export const findings: typeof english = {
  title: (p) => p.fault,
  kernelPanicked: (p) => `内核发生 panic：\`${p.text}\`。`,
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
};
