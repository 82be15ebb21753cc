import type { stress as english } from '../../en/window/stress';

export const stress: typeof english = {
  emptyTitle: '寻找偶发的失败',
  withSettings: ({ cpus, settings }) =>
    `在 ${cpus} 个 CPU 上运行内核的副本（${settings}）。随机种子不同，各 CPU 执行的先后顺序也不同。`,
  asItIs: ({ cpus }) =>
    `在 ${cpus} 个 CPU 上原样运行这个内核。随机种子不同，各 CPU 执行的先后顺序也不同。`,
  couldNotRun: '压力测试无法运行',
  tryBatch: ({ count }) => `试 ${count} 个随机种子`,
  keepGoing: '一直运行到失败为止',

  batchProgress: ({ done, failed, count }) => `已完成 ${done} / ${count} 个种子，${failed} 个失败`,
  searchProgress: ({ done, failed }) => `已完成 ${done} 个种子，${failed} 个失败`,
  result: ({ done, failed }) =>
    failed > 0 ? `${done} 个种子中有 ${failed} 个失败` : `${done} 个种子全部通过`,
  cancelled: ({ result }) => `已取消：${result}`,
  progress: '已完成的种子',
  outdated: '这些结果来自旧代码，之后你又做了修改。',
  preview: ({ stress, current }) =>
    `压力测试属于检查点 ${stress}，而你正在做检查点 ${current}。现在出现失败是正常的。`,

  seeds: '随机种子',
  seedCount: ({ count }) => `${count} 个种子`,
  replay: ({ seed }) => `重放种子 ${seed}`,
  replayHint: '点击一个种子，即可在时间线上重放。',
  seedWaiting: ({ seed }) => `种子 ${seed}：等待中`,
  seedPassed: ({ seed }) => `种子 ${seed}：通过`,
  seedFailed: ({ seed, cause }) => `种子 ${seed}：失败。${cause}`,
};
