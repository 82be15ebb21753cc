import type { assignments as english } from '../../en/core/assignments';

export const assignments: typeof english = {
  preemption: '抢占',
  workers: ({ value }) => `${value} 个工作线程`,
  ticksPerSecond: ({ value }) => `每秒 ${value} 次时钟中断`,
  sleepTime: ({ value }) => `每次等待 ${value} ms`,
  schedulerLogOff: '调度器日志已关闭',

  takeTurns: '轮流运行',
  takeTurnsReached:
    '工作线程已经轮流运行，随后内核发生 panic。按作业说明，检查点 1 本来就会出现这个 panic。检查点 2 的任务是找出它的原因。',
  noTurnsTitle: '工作线程还没有轮流运行',
  noTurnsHappened: '时钟中断到来后，一个工作线程仍然占用 CPU，而其他工作线程正在等待运行。',
  noTurnsLook: '阅读 `os/trap.c` 中的 `kernel_trap`，看看时钟中断到来时它做了什么。',
  nullPointerTitle: '内核使用了空指针',
  nullPointerHappened: '内核通过空指针读写内存，因此发生了陷入。',
  nullPointerLook: '在时间线上找到这次陷入之前的最后一次时钟中断。那个 CPU 当时在做什么？',
  refusedSwitchTitle: '`sched` 拒绝切换线程',
  refusedSwitchHappened: '上下文切换前后的一项检查没有通过。',
  refusedSwitchLook: '阅读打印这个 panic 的检查，再找出所有修改被检查的值的代码。',

  finishOnOneCpu: '在单个 CPU 上运行完毕',
  finishOnOneCpuReached:
    '工作线程轮流运行，内核也执行到了 `init ends!`。检查点 3 要求在压力测试下连续多次做到这一点。',
  wrongModeTitle: '线程恢复运行时状态变了',
  wrongModeHappened: '一个线程在 S 模式下被抢占。它再次运行时，CPU 的状态与它离开时不同。',
  wrongModeLook:
    '阅读控制台中的 panic 报告，再到时间线上看看这个线程恢复运行之前，那个 CPU 上运行了什么。',

  surviveStress: '通过压力测试',
  wrongPlaceTitle: '线程没有从停下的位置继续运行',
  wrongPlaceHappened: '一个线程在某条指令处被抢占，后来却从另一条指令继续运行。',
  wrongPlaceLook: '从时钟中断开始跟踪这个线程，直到它从陷入返回。是什么决定了它从哪里继续？',

  userMemory: '用户内存访问',
  scheduling: '调度',
  passTest: ({ command }) => `通过 ${command}`,
};
