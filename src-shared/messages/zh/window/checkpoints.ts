import type { checkpoints as english } from '../../en/window/checkpoints';

export const checkpoints: typeof english = {
  title: '检查点',
  assignment: ({ number, title }) => `作业 ${number}：${title}`,
  practiceBadge: '练习内核',
  notChecked: '尚未检查',
  checking: '正在检查…',
  total: ({ points, full }) => `得 ${points} 分，满分 ${full} 分`,
  oldTotal: ({ points, full }) => `修改前得 ${points} 分，满分 ${full} 分`,
  worth: ({ points }) => `${points} 分`,
  checkHint: '保存，并检查所有检查点',
  passed: '已通过',
  notYet: '尚未通过',

  heading: ({ number, title }) => `检查点 ${number}：${title}`,
  oldResult: '修改前的结果',
  checkAgain: '上次检查时，这个检查点还没有通过。点击“检查”可以查看原因。',
  showRun: '查看那次运行',
  hint: ({ number, count }) => `提示 ${number}（共 ${count} 条）`,
  firstHint: '显示一条提示',
  nextHint: '下一条提示',
  answer: '答案',
  showAnswer: '显示答案',
  hideAnswer: '隐藏答案',

  allPass: '所有检查点都已通过。请写好报告，然后提交。',
  packed: '`handin.zip` 中已是你当前的代码和报告。',
  handedIn: '`handin.zip` 中已是你当前的代码和报告。请把它上传到课程网站。',
  handinOutdated: '打包 `handin.zip` 之后，你的代码或报告又有改动。请重新提交。',
  practice: '这是练习内核。课程只给它自己发的代码评分，所以请在课程的文件夹里也做同样的修改。',
};
