import type { guide as english } from '../../en/window/guide';

export const guide: typeof english = {
  takeTurns: {
    goal: '点击“运行”。一开始，工作线程是一个接一个运行的。请让它们轮流运行：每次时钟中断都应让正在运行的线程让出 CPU。第一个工作线程退出后出现 panic，目前属于预期结果。',
    hints: [
      '每次时钟中断都会进入 `trap.c` 中 `kernel_trap` 的 `case SupervisorTimer`。线程通过调用 `yield` 让出 CPU。',
      '时钟中断也可能在 CPU 运行调度器时到来，这时没有任何线程。此时 `curr_proc()` 返回什么？`yield` 又会拿它做什么？',
      '只要本 CPU 的 `inkernel_trap` 表明它在中断处理程序中，`sched` 就拒绝切换线程。让出 CPU 时，CPU 暂时离开了中断处理程序，这个计数器应当如实反映，并在 `yield` 返回后恢复正确的值。',
    ],
    answer: {
      text: '在 `kernel_trap` 中调用 `set_next_timer()` 之后，如果有线程正在运行，就先把 `inkernel_trap` 清零，再调用 `yield`，返回后恢复它。',
      code: `if (curr_proc() != NULL) {
  int depth =
    mycpu()->inkernel_trap;
  mycpu()->inkernel_trap = 0;
  yield();
  mycpu()->inkernel_trap = depth;
}`,
    },
  },
  finishOnOneCpu: {
    goal: '内核发生 panic 并打印 `not from supervisor mode`，可是没有任何代码要求进入用户模式。请找出 CPU 是怎样进入用户模式的，使内核在单个 CPU 上能执行到 `init ends!`。',
    hints: [
      '`sret` 返回到 `sstatus.SPP` 指定的模式，同时还会修改这一位。在时间线上点击某条 `sret` 之前的位置，再用调试器单步执行它。',
      '在 `yield` 中恢复运行的线程马上要执行 `sret`。通常另一个线程刚发生过陷入，把 SPP 置成了 1。可是，如果另一个线程是通过 `exit` 离开的，最后发生的又是什么？',
      '每个 CPU 只有一个 `sstatus`，在它上面运行的每个线程都会改写它。线程离开期间需要保留自己的一份。有什么地方是其他线程不会碰的？',
    ],
    answer: {
      text: '把 `sstatus` 保存在局部变量中（它位于线程自己的栈上），并在 `yield` 返回后写回。',
      code: `uint64 sstatus = r_sstatus();
// ... 和之前一样调用 yield ...
w_sstatus(sstatus);`,
    },
  },
  surviveStress: {
    goal: '在 4 个 CPU、15 个工作线程、每秒 400 次时钟中断的设置下，至少连续通过 11 次运行。压力测试只把这些设置用在副本上，你的文件保持不变。',
    hints: [
      '点击“压力测试”，再点击一个失败的随机种子。它每次都以同样的方式失败，“运行结果”会指出最先出错的地方。',
      '陷入留给 `sret` 的不只是 `sstatus`。`sret` 怎么知道要回到哪条指令？',
      '在实验设置下，几乎每次时钟中断都落在 `sleepms` 的同一个小循环里，所以回到另一个线程停下的位置也没有影响。每秒 400 次时钟中断时，线程会停在内核的各个位置。',
    ],
    answer: {
      text: '`sepc` 保存着 `sret` 的返回地址。像 `sstatus` 一样，在 `yield` 前后保存并恢复它。',
      code: `uint64 sepc = r_sepc();
// ... 和之前一样调用 yield ...
w_sepc(sepc);`,
    },
  },
  userMemory: ({ command, passLine }) => ({
    goal: `在 shell 中输入 \`${command}\`。无论在 1 个还是 4 个 CPU 上，它都必须打印 \`${passLine}\`。需要实现的内容见作业说明。`,
    hints: [
      '阅读 `user/src/test_uaccess.c` 中的这项测试。断言失败时会打印所在的文件和行号。',
      '在时间线上显示系统调用和缺页异常，找到失败之前的最后一个。在调试器中，`scause` 和 `stval` 会说明发生了什么错误，以及出错的地址。',
    ],
    answer: null,
  }),
  scheduling: ({ command, passLine }) => ({
    goal: `在 4 个 CPU 上运行，并在 shell 中输入 \`${command}\`。它必须打印 \`${passLine}\`。优先级为 0 到 9 的进程每次应占用 CPU 约 20 − 2 × 优先级 个时钟中断，这样优先级高（数值小）的进程会先完成。`,
    hints: [
      '打开“线程”，那里显示每个进程每次占用多少个时钟中断，以及它占 CPU 的比例。这些数值随优先级变化吗？',
      '找到用户模式下的时钟中断使进程让出 CPU 的位置。要做出不同的决定，那里需要知道什么？',
    ],
    answer: null,
  }),
};
