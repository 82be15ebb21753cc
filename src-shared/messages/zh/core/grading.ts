import type { grading as english } from '../../en/core/grading';

export const grading: typeof english = {
  needsEarlier: ({ number }) => `必须先通过检查点 ${number}。`,
  doesNotBuild: '内核构建失败。',
  doesNotBuildForStress: '内核在压力测试的设置下构建失败。',
  evidenceNotKept: ({ cause }) => `本次检查的图片未能保存到报告中。${cause}`,

  endedBeforeTurns: ({ cause }) => `工作线程还没有轮流运行，这次运行就结束了。${cause}`,
  emptyTurns: ({ cause }) => `工作线程在自己的时间片里得不到运行时间。${cause}`,
  noRoundRobin: ({ cause }) => `时间片轮转不成立。${cause}`,
  noTurns: '没有两个工作线程被轮流抢占。',
  turnsTaken: ({ evidence }) => `工作线程在单个 CPU 上轮流运行。${evidence}`,

  droppedToUser: ({ cause }) => `有线程进入了 U 模式。${cause}`,
  notFinished: ({ seed, cause }) => `随机种子 ${seed} 没有执行到 \`init ends!\`。${cause}`,
  finishes: ({ seeds }) =>
    `内核在单个 CPU 上执行到了 \`init ends!\`，并且在 ${seeds} 个随机种子下都没有进入 U 模式。`,

  shutDownEarly: '内核在 `init ends!` 之前就关机了。',
  notPreempted: '内核运行完毕，但工作线程没有被抢占。',
  stressFails: ({ seed, cause }) => `压力测试的随机种子 ${seed} 未通过。${cause}`,
  stressPasses: ({ runs, cpus }) => `在 ${cpus} 个 CPU 上连续通过了 ${runs} 次压力测试。`,
};
