import type { traps as english } from '../../en/core/traps';
import { actor, actorOrCpu, place, placeApart, trail, trapName } from '../naming';

export const traps: typeof english = {
  tookTrap: (p) => `${actorOrCpu(p.who)}在 ${place(p.at)}中遇到${trapName(p.cause, p.interrupt)}。`,
  interrupted: (p) =>
    `${p.tick ? '时钟中断' : '一次陷入'}在 ${place(p.at)}中打断了 ${actor(p.who)}，${p.effect}。`,
  setBit: (p) => `并把 \`sstatus.${p.bit}\` 置为 1`,
  setSepc: (p) => `并把 \`sepc\` 设为 ${p.value}`,
  foundTp: (p) => `当时的 \`tp\` 属于 CPU ${p.cpu}`,
  gaveUpCpu: (p) => `${actor(p.who)}在处理程序内的 ${place(p.at)}让出了 CPU ${p.who.cpu}。`,

  droppedToUserFault: '内核线程掉进了用户态',
  resumedMaskedFault: '线程恢复运行时中断是关闭的',
  staleSstatusSeen: (p) =>
    `${actor(p.who)}在 ${place(p.at)}中被打断，恢复时却${p.toUser ? '处于用户态' : '关着中断'}。`,
  staleSstatus: (p) =>
    `${actor(p.who)}在 ${place(p.at)}中被打断，恢复时却${p.toUser ? '处于用户态' : '关着中断'}，因为 \`sstatus.${p.bit}\` 为 0。`,
  staleSstatusBecause: (p) =>
    `${actor(p.who)}在 ${place(p.at)}中被打断，恢复时却${p.toUser ? '处于用户态' : '关着中断'}，因为在此期间 ${p.deed}。`,
  deed: (p) => `${p.deed}。`,
  clearedBySret: (p) =>
    `${actor(p.who)}在 CPU ${p.who.cpu} 上执行的 \`sret\` 清除了 \`sstatus.${p.bit}\``,
  clearedByTrap: (p) => `${actor(p.who)}从用户态陷入时清除了 \`sstatus.${p.bit}\``,
  clearedByWrite: (p) => `${actor(p.who)}在 ${place(p.at)}中把 \`sstatus.${p.bit}\` 写成了 0`,
  sretFoundZero: (p) =>
    `${actor(p.who)}执行 \`sret\` 时 ${p.bit} 为 0，于是${p.toUser ? '以用户态' : '关着中断'}恢复运行。`,
  staleSstatusAdvice: (p) =>
    `\`sret\` 依据的是执行那一刻的 \`sstatus.${p.bit}\`，而每个 CPU 只有一个 \`sstatus\`。请跟踪它从陷入到返回的值。这期间 CPU 上还运行了什么？`,

  staleSepcFault: '线程在错误的地址恢复运行',
  staleSepc: (p) =>
    `${actor(p.who)}在 ${placeApart(p.from, p.to)}被打断，却在 ${placeApart(p.to, p.from)}恢复运行${p.owner ? `，那是 ${actor(p.owner)}另一次被打断的位置` : ''}。`,
  otherTrapSetSepc: (p) =>
    `${actor(p.owner)}在 ${placeApart(p.to, p.from)}陷入，把 CPU ${p.owner.cpu} 的 \`sepc\` 设成了 ${p.value}。`,
  wroteOtherSepc: (p) =>
    `${actor(p.writer)}在 ${place(p.at)}中写了 \`sepc\`，但写入的不是 ${actor(p.who)}自己的值。`,
  sretJumped: (p) =>
    `${actor(p.who)}在 CPU ${p.cpu} 上执行的 \`sret\` 跳到了 ${placeApart(p.to, p.from)}。`,
  staleSepcAdvice:
    '`sret` 跳转到执行那一刻的 `sepc`，而这个 CPU 上的每次陷入都会覆盖它。请跟踪它从陷入到返回的值。',
  wrongSepcAdvice:
    '处理程序确实写了 `sepc`，但值不对。这个值是什么时候读的？别的线程或 CPU 能改到保存它的地方吗？',

  wrongTpFault: '线程把另一个 CPU 的 `tp` 带了过来',
  wrongTp: (p) =>
    `${actor(p.who)}在 CPU ${p.who.cpu} 上被打断，在 CPU ${p.cpu} 上恢复，但 ${place(p.at)}把旧的 \`tp\` 还给了它。现在 CPU ${p.cpu} 以为自己是 CPU ${p.who.cpu}。`,
  sretWithSameTp: (p) => `${actor(p.who)}带着同一个 \`tp\` 在 CPU ${p.cpu} 上执行了 \`sret\`。`,
  wrongTpAdvice:
    '内核通过 `tp` 得知自己在哪个 CPU 上。保存的寄存器里，哪些属于线程，哪些属于 CPU？',

  schedInTrapFault: '在陷入处理过程中调用了调度器',
  schedInTrap: (p) =>
    `${actor(p.who)}想在 ${place(p.at)}中让出 CPU ${p.who.cpu}，但 \`${p.counter}\` 表明该 CPU 仍在陷入处理中，于是 \`sched\` 发生 panic。`,
  schedInTrapAdvice: (p) =>
    `\`${p.counter}\` 记录 CPU 正处在几层处理程序中。另一个线程在这个 CPU 上运行时，CPU 还算在这层处理程序里吗？`,
  miscountFault: '陷入层数的计数出错',
  miscount: (p) =>
    `${actor(p.who)}发现 CPU ${p.who.cpu} 的 \`${p.counter}\` 与实际的陷入层数不符，在 ${place(p.at)}中 panic。`,
  countWrongAfterYield: (p) =>
    `${actor(p.who)}在处理程序内的 ${place(p.at)}让出了 CPU。回来之后 \`${p.counter}\` 是 ${p.count}，而实际还有一层陷入没有返回。`,
  countWrongAtReturn: (p) =>
    `${actor(p.who)}从陷入返回时，\`${p.counter}\` 是 ${p.count} 而不是 0。`,
  miscountAdvice: (p) =>
    `请从处理程序开头到结尾跟踪 \`${p.counter}\`，包括 \`yield\` 前后。线程可能在另一个 CPU 上回来，而每个 CPU 有自己的计数。`,

  nestedFault: '陷入处理程序中又发生了陷入',
  nested: (p) =>
    `${actor(p.who)}还在处理程序中，就在 ${place(p.at)}遇到了${trapName(p.cause, p.interrupt)}。${p.by ? `中断是在 ${trail(p.by)}中打开的。` : ''}${p.effect}`,
  nestedCame: (p) =>
    `${actor(p.who)}在 ${place(p.at)}遇到嵌套的陷入：${trapName(p.cause, p.interrupt)}。`,
  nestedPanicked: '内核在这次嵌套的陷入中 panic。',
  nestedResumed: (p) =>
    `嵌套的陷入覆盖了 \`sepc\` 和 \`sstatus\`，于是 ${actor(p.who)}${p.toUser ? '以用户态' : ''}在 ${placeApart(p.to, p.from)}恢复运行。`,
  nestedOverwrote: (p) =>
    `这次陷入把 \`sepc\` 设成了 ${p.value}，它的 \`sret\` 又清除了 \`sstatus.SPP\`。而外层处理程序需要的是 ${p.old}，并且 SPP 为 1。`,
  outerSret: (p) =>
    `外层处理程序的 \`sret\` 让 ${actor(p.who)}${p.toUser ? '以用户态' : ''}在 ${placeApart(p.to, p.from)}恢复运行。`,
  nestedAdvice:
    '每个 CPU 只有一个 `sepc` 和一个 `sstatus`，第二次陷入会毁掉第一次返回所需的值。这个处理程序真的需要开中断吗？`sret` 自己会重新打开中断。',

  clobberedFault: '线程恢复运行时，某个寄存器的值变了',
  clobberedSeen: (p) =>
    `${actor(p.who)}在 ${place(p.at)}被打断时 \`${p.register}\` 是 ${p.old}，恢复时却变成了 ${p.value}。`,
  heldValue: (p) =>
    `陷入在 ${place(p.at)}打断 ${actor(p.who)}时，\`${p.register}\` 是 ${p.value}。`,
  lastWritten: (p) => `\`${p.register}\` 最后一次是在 ${place(p.by)}被写入的。`,
  notRestored: (p) => `${place(p.by)}中紧挨在 \`sret\` 之前的指令没有恢复 \`${p.register}\`。`,
  clobberedAdvice:
    '陷入可能发生在任意两条指令之间，所以每个寄存器都必须原样恢复。请检查入口代码是否先保存再使用这个寄存器，以及恢复之后是否又写了它。',
};
