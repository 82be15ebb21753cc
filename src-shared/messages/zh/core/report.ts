import { formatCount } from '../../../trace/time';
import type { report as english } from '../../en/core/report';

export const report: typeof english = {
  title: ({ number, title }) => `作业 ${number}：${title}`,
  name: '姓名',
  studentId: '学号',
  timeSpent: '总用时',
  notRecorded: '未记录',
  hours: ({ hours }) => `${hours} 小时`,
  minutes: ({ minutes }) => `${minutes} 分钟`,
  points: '得分',
  pointsOf: ({ points, full }) => `${points} / ${full}`,
  allPassed: ({ full }) => `全部检查点通过，得到满分 ${full} 分。`,
  sources: '源代码',
  sourcesOf: ({ name, revision, compiler }) => `${name}，版本 ${revision}，用 ${compiler} 构建`,
  checked: '检查时间',
  checkedOn: ({ date, version }) => `${date}，在 Preempt Lab ${version} 的模拟器上运行`,
  difficulties: '遇到的困难',
  approach: '解题思路',

  checkpoint: '检查点',
  result: '结果',
  passed: '通过',
  failed: '未通过',
  checkpointHeading: ({ number, title }) => `检查点 ${number}：${title}`,
  note: '说明',
  earlyRun: ({ number }) =>
    `这次运行来自刚完成检查点 ${number} 时的代码。当前代码同样通过这个检查点。`,
  passedEarlier: ({ number }) => `检查点 ${number} 在较早的版本中通过过，但现在未通过。`,
  expectedPanic: '预期的 panic',
  expectedPanicDetail: ({ ending, number }) =>
    `${ending}按照作业说明，检查点 ${number} 就应当出现这个 panic。`,
  currentCode: ({ revision, seed }) => `当前代码（版本 ${revision}），随机种子 ${seed}`,
  earlierCode: ({ revision, seed, date }) =>
    `较早的代码（版本 ${revision}，${date}），随机种子 ${seed}`,
  timelineOf: ({ origin }) => `时间线，来自${origin}。`,
  sameConsole: '同一次运行的控制台。',
  figure: ({ number, caption }) => `图 ${number}：${caption}`,
  furtherFigures: '其他图片',

  stressRuns: '压力测试',
  noStressRuns: ({ reason }) => `没有进行压力测试。${reason}`,
  stressTally: ({ passed, count }) => `当前代码共运行 ${count} 次，其中 ${passed} 次通过。`,
  seed: '随机种子',
  howItEnded: '运行怎样结束',

  changes: '对内核的修改',
  noChanges: '自从第一次在 Preempt Lab 中打开这个文件夹以来，没有文件被修改。',
  filesChanged: ({ count }) =>
    `自从第一次在 Preempt Lab 中打开这个文件夹以来，有 ${formatCount(count)} 个文件被修改。`,
  fileAdded: '新增文件',
  fileRemoved: '文件已删除',
  notCompared: '未逐行比较',
  linesNotShown: ({ count }) => `另有 ${formatCount(count)} 行未显示。`,

  badHours: ({ most }) => `用时必须在 0 到 ${most} 小时之间。`,
  tooManyPins: ({ most }) => `一份报告最多加入 ${most} 张图。请先移除一张。`,
  noSuchPin: '这张图已经不在报告里了。',
  checkCancelled: '检查已取消，所以没有生成报告。',
  missing: ({ file, folder }) => `${folder} 中没有 ${file}。请先生成报告，或把你自己的报告放进去。`,
  tooLarge: ({ path, mebibytes }) => `${path} 超过了 ${mebibytes} MiB 的上限。`,
  notAFile: ({ path }) => `${path} 不是一个文件。`,
  olderThanSource: ({ file, source }) => `${file} 比源代码旧：${source} 是在它之后保存的。`,
  ofOtherRevision: ({ file, then, now }) =>
    `${file} 比源代码旧：它描述的是版本 ${then}，而源代码现在是版本 ${now}。`,
  olderThanText: ({ file }) => `生成 ${file} 之后，你又修改过报告的文字或图片。`,
};
