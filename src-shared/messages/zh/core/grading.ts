import type { grading as english } from '../../en/core/grading';
import { listed } from '../grammar';

export const grading: typeof english = {
  needsEarlier: ({ number }) => `必须先通过检查点 ${number}。`,
  doesNotBuild: '内核构建失败。',
  doesNotBuildForStress: '内核在压力测试的设置下构建失败。',
  evidenceNotKept: ({ cause }) => `本次检查的图片未能保存到报告中。${cause}`,

  noAssignment: ({ name, files }) =>
    `${name} 不是 Preempt Lab 能检查的作业文件夹。作业文件夹中应有下列文件之一：${files.join('、')}。`,
  testChanged: ({ file }) =>
    `${file} 在这个文件夹第一次打开之后被修改过。评分时可能使用原来的测试。`,

  cpusMissing: ({ online, cpus }) => `${cpus} 个 CPU 中只有 ${online} 个启动了。`,
  noTicks: ({ cpu, asked }) =>
    `CPU ${cpu} 运行线程期间没有发生时钟中断，而这项测试需要每秒 ${asked} 次。`,
  slowTicks: ({ cpu, rate, asked }) =>
    `CPU ${cpu} 运行线程期间每秒约发生 ${rate} 次时钟中断，而这项测试需要每秒 ${asked} 次。`,
  fastTicks: ({ rate, asked }) =>
    `时钟中断每秒约发生 ${rate} 次，而 \`TICKS_PER_SEC\` 是 ${asked}。`,
  workersMissing: ({ ran, asked }) => `只有 ${ran} 个工作线程运行过，而这项测试需要 ${asked} 个。`,
  workersLeft: ({ left, workers }) =>
    `\`init\` 结束时仍有工作线程在运行：${workers} 个中有 ${left} 个还没有退出。`,
  cpusNotPreempting: ({ cpus }) => `CPU ${cpus.join('、')} 从未抢占过线程。`,

  endedBeforeTurns: ({ cause }) => `工作线程还没有轮流运行，这次运行就结束了。${cause}`,
  emptyTurns: ({ cause }) => `工作线程在自己的时间片里得不到运行时间。${cause}`,
  noRoundRobin: ({ cause }) => `时间片轮转不成立。${cause}`,
  noTurns: '没有两个工作线程被轮流抢占。',
  turnsTaken: ({ evidence }) => `工作线程在单个 CPU 上轮流运行。${evidence}`,

  droppedToUser: ({ cause }) => `有线程进入了 U 模式。${cause}`,
  notFinished: ({ seed, cause }) => `随机种子 ${seed} 没有执行到 \`init ends!\`。${cause}`,
  finishes: ({ seeds }) =>
    `内核在单个 CPU 上执行到了 \`init ends!\`，并且在 ${seeds} 个随机种子下都没有进入 U 模式。`,

  endedEarly: '这次运行在 `init ends!` 之前就结束了。',
  notPreempted: '内核运行完毕，但工作线程没有被抢占。',
  stressFails: ({ seed, cause }) => `压力测试的随机种子 ${seed} 未通过。${cause}`,
  stressPasses: ({ runs, cpus }) => `在 ${cpus} 个 CPU 上连续通过了 ${runs} 次压力测试。`,
  errorOnOneCpu: ({ seed, cause }) =>
    `压力测试已通过，但随机种子 ${seed} 在单个 CPU 上运行时有错误。${cause}`,

  passLinePrinted: ({ command, passLine, cpus }) =>
    `\`${command}\` 在${listed(cpus.map((count) => ` ${count} 个 CPU `))}上打印了 \`${passLine}\`。`,
  passLineMissing: ({ command, passLine, cpus }) =>
    `在 ${cpus} 个 CPU 上，\`${command}\` 没有打印 \`${passLine}\`。`,
  lastOutput: ({ line }) => `最后的输出是 \`${line}\`。`,
  passedWithError: ({ command, cpus, cause }) =>
    `\`${command}\` 在 ${cpus} 个 CPU 上通过了，但那次运行有错误。${cause}`,
};
