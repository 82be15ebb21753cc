import { formatCount, formatDuration } from '../../../trace/time';
import type { endings as english } from '../../en/core/endings';
import { actor, actorOnCpu, place, trapName } from '../naming';

export const endings: typeof english = {
  sentences: (p) => p.sentences.join(''),
  firstCause: (p) => `${p.ending}最初的原因：${p.fault}。`,
  survivedByLuck: (p) => `${p.ending}但它只是侥幸没有崩溃，所以本次运行不通过：${p.fault}。`,

  finished: (p) => `内核运行到了 \`${p.line}\`，没有意外的 panic。`,
  stopped: '运行已被停止。',
  panic: (p) =>
    `CPU ${p.cpu} ${p.source ? `在 ${p.source} ` : ''}发生 panic${p.text ? `：\`${p.text}\`` : ''}。`,
  hadMetFault: (p) =>
    `此前，${actor(p.who)}${p.fromUser ? '以用户态' : ''}在 ${place(p.at)}中遇到了${trapName(p.cause, false)}。`,
  shutdown: (p) =>
    p.status === 0 ? '内核关闭了机器。' : `内核关闭了机器，并报告失败，错误码为 ${p.status}。`,
  tohost: (p) =>
    `程序通过 \`tohost\` 报告${p.status === 0 ? '成功' : `失败，错误码为 ${p.status}`}。`,
  reboot: '内核请求重启，运行到此结束。',

  timeLimit: (p) => `模拟时间达到上限 ${formatDuration(p.limit)} 时，内核仍在运行。`,
  timeLimitAtPrompt: (p) =>
    `模拟时间达到上限 ${formatDuration(p.limit)} 时，内核正在等待控制台输入。`,
  eventLimit: (p) =>
    `调度事件达到上限 ${formatCount(p.events)} 个，运行被终止。内核可能在无休止地切换线程或处理时钟中断。`,
  consoleLimit: (p) =>
    `控制台输出达到上限 ${p.mebibytes} MiB，运行被终止。内核可能在死循环中不停打印。`,

  lockCycle: 'CPU 在等待永远不会被释放的锁。',
  allStuck: '每个 CPU 都在等待永远不会发生的事情。',
  noWork: (p) =>
    `已有 ${formatDuration(p.duration)} 的模拟时间没有任何线程在工作。${p.details.join('')}`,
  noThreadRan: '还没有任何线程运行过。',
  stranded: (p) =>
    `pid ${p.pid} ${p.others === 0 ? '' : `和另外 ${p.others} 个线程`}处于 ${p.state} 状态，却不在任何 CPU 上运行。`,
  noProgress: (p) => `已有 ${formatDuration(p.duration)} 的模拟时间没有任何线程打印、睡眠或退出。`,
  trapLoop: (p) =>
    `CPU ${p.cpu} 陷在异常循环里：它在 ${place(p.at)}反复遇到${trapName(p.cause, false)}，处理程序从未返回。`,
  onlyTicks: (p) =>
    `CPU ${p.cpu} 一直在处理时钟中断：连续 ${p.returns} 次返回时，下一次中断都已到期。`,

  cpuPanicked: (p) => `${actorOnCpu(p.who)}在 ${place(p.at)}中 panic：\`${p.text}\`。`,
  spinsOnLock: (p) =>
    `${actorOnCpu(p.who)}在 ${place(p.at)}中自旋等待${p.lock}${p.holder === null ? '' : `，该锁由 CPU ${p.holder} 持有`}。`,
  cpuDelays: (p) =>
    `${actorOnCpu(p.who)}在 ${place(p.at)}中等待时间流逝${p.isStuck ? '，任何中断都到不了这里' : ''}。`,
  cpuIdles: (p) =>
    `${actorOnCpu(p.who)}在 ${place(p.at)}中等待中断${p.isStuck ? '，任何中断都到不了这里' : ''}。`,
  cpuRuns: (p) =>
    `${actorOnCpu(p.who)}在 ${place(p.at)}中运行${p.isStuck ? '，任何中断都到不了这里' : ''}。`,
  cpuAwaitsInput: (p) =>
    `${actorOnCpu(p.who)}在 ${place(p.at)}中等待控制台输入${p.isStuck ? '，任何中断都到不了这里' : ''}。`,
  cpuPolls: (p) =>
    `${actorOnCpu(p.who)}在 ${place(p.at)}中等待内存中的值改变${p.isStuck ? '，任何中断都到不了这里' : ''}。`,
  cpuLoops: (p) =>
    `${actorOnCpu(p.who)}在 ${place(p.at)}中死循环${p.isStuck ? '，任何中断都到不了这里' : ''}。`,

  secondTurn: (p) => `pid ${p.waiter} 还在等待时，pid ${p.pid} 已经第二次得到 CPU。`,
  keptCpu: (p) => `pid ${p.waiter} 在等待，而 pid ${p.pid} 经过一次时钟中断后仍占着 CPU ${p.cpu}。`,
  noPreemptions: (p) => `${formatCount(p.ticks)} 次时钟中断中没有线程被抢占。`,
  roundRobinHolds: (p) =>
    `${formatCount(p.ticks)} 次时钟中断中有 ${formatCount(p.preemptions)} 次抢占，没有线程被跳过，最长等待 ${formatDuration(p.longestWait)}。`,
  emptyTurns: '线程得不到运行时间，因为每次轮到它们时，时钟中断都已到期。',
  noTimelineToJudge: '没有时间线，无法判断时间片轮转。',

  noSwitch: '内核中没有 `swtch`，因此看不到它的上下文切换。',
  noDebugInfo: 'ELF 文件没有调试信息。请用 `-g` 构建，并且不要 strip。',
  noProcStruct: '内核中没有同时包含 `pid`、`state` 和 `context` 的 `struct proc`。',
  oddProcStruct: '内核的 `struct proc` 中，`pid` 或 `state` 不是整数，或者 `context` 不是结构体。',
  noStateEnum: '内核中没有说明 `state` 含义的 `enum procstate`。',

  badCpuCount: (p) => `机器可以有 1 到 ${p.most} 个 CPU，不能是 ${p.cpus} 个。`,
  badSeed: (p) => `随机种子必须是 0 到 ${2 ** 32 - 1} 的整数，不能是 ${p.seed}。`,
  badTimeLimit: (p) => `运行的时间上限必须大于 0 且不超过 ${p.most} 秒，不能是 ${p.seconds}。`,
  badFirmware: (p) => `无法使用该固件。${p.cause}`,

  firstFault: (p) => `${p.ending}最先发现的问题：${p.fault}。`,
  idle: '内核已读完全部输入，现在只是在等待新的输入。',
  deafToInput: (p) =>
    `已有 ${formatDuration(p.duration)} 的模拟时间没有线程运行，也没有线程在等待控制台输入。`,
  onlyYields: (p) =>
    `线程已连续让出 CPU ${formatCount(p.yields)} 次，其间没有时钟中断，也没有任何进展。`,
  roundRobinUntested: '没有任何时钟中断发生在有线程等待的时候，所以本次运行没有检验到时间片轮转。',
};
