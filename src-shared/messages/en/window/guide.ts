type Test = { command: string; passLine: string };

/** One guide for each checkpoint. An assignment's folder says which is whose. */
export const guide = {
  takeTurns: {
    goal: 'Press Run. At first, the workers run one after another. Make them take turns: each timer tick should take the CPU from the running thread. A panic after the first worker exits is expected for now.',
    hints: [
      'Every tick arrives in `kernel_trap`, in `trap.c`, under `case SupervisorTimer`. A thread gives up its CPU by calling `yield`.',
      'A tick can also arrive while the CPU is in the scheduler, with no thread at all. What does `curr_proc()` return then, and what does `yield` do with it?',
      "`sched` refuses to switch threads while this CPU's `inkernel_trap` says that it is inside a handler. Yielding takes the CPU out of the handler for a while, so the counter should say so, and be right again when `yield` returns.",
    ],
    answer: {
      text: 'In `kernel_trap`, after `set_next_timer()`, yield if a thread is running, with `inkernel_trap` cleared meanwhile.',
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
    goal: 'The kernel panics with `not from supervisor mode`, though no code asks for user mode. Find out how the CPU got there, so that a run on one CPU reaches `init ends!`.',
    hints: [
      '`sret` returns to the mode that `sstatus.SPP` names. It also changes that bit. Click just before an `sret` on the timeline, and step over it in the Debugger.',
      'A thread that resumes inside `yield` is about to run `sret`. Usually another thread has just taken a trap, which set SPP to 1. But what came last when the other thread left through `exit`?',
      'A CPU has one `sstatus`, which every thread that runs there overwrites. Each thread needs its own copy for as long as it is away. Where can it keep something that no other thread touches?',
    ],
    answer: {
      text: "Keep `sstatus` in a local variable, which lives on the thread's own stack, and write it back after the yield.",
      code: `uint64 sstatus = r_sstatus();
// ... yield as before ...
w_sstatus(sstatus);`,
    },
  },
  surviveStress: {
    goal: 'Pass at least 11 runs in a row on 4 CPUs, with 15 workers and 400 ticks a second. Stress applies those settings to a copy, so your files stay as they are.',
    hints: [
      'Press Stress, then click a failed seed. It fails the same way every time, and What happened shows the first thing that went wrong.',
      '`sstatus` is not all that a trap leaves for `sret`. How does `sret` know which instruction to go back to?',
      'Under the lab settings, nearly every tick arrives in the same small loop of `sleepms`, so going back to where another thread stopped does no harm. At 400 ticks a second, threads stop all over the kernel.',
    ],
    answer: {
      text: '`sepc` holds the address to which `sret` returns. Keep it across the yield, just like `sstatus`.',
      code: `uint64 sepc = r_sepc();
// ... yield as before ...
w_sepc(sepc);`,
    },
  },
  userMemory: ({ command, passLine }: Test) => ({
    goal: `Type \`${command}\` at the shell. It must print \`${passLine}\`, both on one CPU and on four. The handout says what to implement.`,
    hints: [
      'Read this test in `user/src/test_uaccess.c`. A failed assertion prints its file and line.',
      'Show system calls and page faults on the timeline, and find the last one before the failure. In the Debugger, `scause` and `stval` say what went wrong, and at which address.',
    ],
    answer: null,
  }),
  scheduling: ({ command, passLine }: Test) => ({
    goal: `Run on 4 CPUs and type \`${command}\` at the shell. It must print \`${passLine}\`. A process of priority 0 to 9 should keep its CPU for about 20 − 2 × priority ticks, so that higher priorities, which have the smaller numbers, finish sooner.`,
    hints: [
      "Open Threads, which shows each process's ticks in a turn and its share of the CPU. Do they differ with the priority?",
      'Find the place where a tick in user mode makes a process give up its CPU. What would it have to know to decide differently?',
    ],
    answer: null,
  }),
};
