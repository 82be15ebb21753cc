import type { storage as english } from '../../en/core/storage';

export const storage: typeof english = {
  cancelled: '已取消。',
  verbatim: ({ text }) => text,
  both: ({ first, second }) => `${first}${second}`,
  ownFailure: ({ cause }) => `Preempt Lab 自身出错了，这不是你的内核的问题：${cause}`,

  cannotOpen: ({ path, cause }) => `无法打开 ${path}：${cause}。`,
  cannotRead: ({ path, cause }) => `无法读取 ${path}：${cause}。`,
  cannotWrite: ({ path, cause }) => `无法写入 ${path}：${cause}。`,
  cannotCreate: ({ path, cause }) => `无法创建 ${path}：${cause}。`,
  cannotRename: ({ path, cause }) => `无法重命名 ${path}：${cause}。`,
  cannotDelete: ({ path, cause }) => `无法删除 ${path}：${cause}。`,
  cannotRun: ({ path, cause }) => `无法运行 ${path}：${cause}。`,
  cannotBuildIn: ({ path, cause }) => `无法在 ${path} 中构建：${cause}。`,

  heldOpen: ({ path }) =>
    `无法替换 ${path}。它似乎正被其他程序（例如 PDF 阅读器）打开。请在那里关闭它，然后重试。`,

  denied: '没有权限',
  busy: '另一个程序正在使用它',
  quotaUsed: '你的磁盘配额已用完',
  nameTaken: '已有同名文件',
  tooLargeForDisk: '它超过了磁盘允许的大小',
  diskError: '磁盘报告了错误',
  isFolder: '它是一个文件夹',
  linkLoop: '它的符号链接形成了循环',
  tooManyOpen: '打开的文件太多',
  nameTooLong: '它的名字太长',
  missing: '没有这个文件或文件夹',
  diskFull: '磁盘已满',
  notFolder: '路径中有一部分不是文件夹',
  diskReadOnly: '磁盘是只读的',

  damaged: ({ path }) => `${path} 已损坏，Preempt Lab 将不再使用它。`,
  fromNewerVersion: ({ path }) => `${path} 来自更新版本的 Preempt Lab，本版本将不使用它。`,
  keptAs: ({ problem, path }) => `${problem}它已另存为 ${path}。`,
  wouldGrowTooLarge: ({ path, mebibytes }) => `${path} 将超过 ${mebibytes} MiB 的上限。`,

  noSuchRequest: '没有这种请求。',
  badRequest: ({ field, method, problem }) => `请求 ${method} 的 ${field} 不正确：${problem}。`,
  badFolderName: '文件夹名不能为空，也不能包含 \\ / : * ? " < > | 中的任何字符。',
  noNativeDialogs: '浏览器中没有系统对话框。',
  notChosen: ({ path }) => `${path} 不是在对话框中选择的，所以不能打开。`,
  exampleShownInstead: ({ cause }) => `${cause}现在改为显示示例。`,
  connectionLost:
    '与 Preempt Lab 的连接已断开。如果它仍在终端中运行，请刷新本页面；否则请重新启动它。',
};
