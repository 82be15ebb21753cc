import type { reporting as english } from '../../en/window/reporting';

export const reporting: typeof english = {
  title: '报告',
  pdfStates: {
    none: 'report.pdf 还没有保存。',
    current: 'report.pdf 已是最新。',
    outdated: 'report.pdf 已经过时。',
    foreign: '这个文件夹里的 report.pdf 来自别的程序。',
  },
  working: '正在处理…',
  save: '保存 report.pdf',
  saveAndHandIn: '保存并打包提交',
  replaceTitle: '替换 report.pdf？',
  replaceQuestion: ({ path }) =>
    `${path} 不是 Preempt Lab 生成的。替换之后，它现在的内容就会丢失。`,
  keep: '保留',
  replace: '替换',

  hours: '用时（小时）',
  hoursHint: '在这里工作的时间会自动计入。请加上在别处花的时间。',
  badHours: '请输入小时数，例如 2.5。',
  optional: '（选填）',
  approach: '你的思路',
  noteOn: ({ number }) => `检查点 ${number} 的说明`,
  noteHint: '你的说明（选填）',
  runFor: ({ number }) => `检查点 ${number} 要展示的运行`,
  currentRun: '展示当前代码的运行',
  earlyRun: ({ when }) => `展示较早的运行（${when}）`,
  pins: '加入的图片',
  pinsHint:
    '每个检查点的时间线和控制台已经自动包含。想加入自己选的画面，请在“导出”中把它加入报告。',
  pin: ({ number }) => `加入的第 ${number} 张图`,
  captionOf: ({ number }) => `第 ${number} 张图的图注`,
  removePin: ({ number }) => `移除第 ${number} 张图`,

  preview: '预览',
  page: ({ number, count }) => `第 ${number} 页，共 ${count} 页`,
  gathering: '正在检查代码并绘制运行结果…',
  updating: '正在更新…',
  failed: '无法生成报告',
  tryAgain: '重试',

  handIn: '提交',
  packing: '正在打包 handin.zip，并构建其中的内容…',
  packed: 'handin.zip 已经可以上传了。',
  notFullPoints: ({ points, full }) => `上一次检查得到 ${points} 分，满分是 ${full} 分。`,
  filesInside: ({ count }) => `包含 ${count} 个文件`,
  openReport: '打开报告',
  done: '完成',
};
