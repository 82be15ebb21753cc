import type { build as english } from '../../en/core/build';

export const build: typeof english = {
  makeAbout: '用文件夹自己的 `make` 构建（会运行文件夹中的代码）',

  noGcc: ({ gcc }) => `PATH 中没有 ${gcc}。请安装它，或选择内置的 clang。`,
  noClang: ({ name, gcc }) =>
    `内置的 clang（${name}）没有安装。请连同可选依赖重新安装 Preempt Lab，或安装 ${gcc}。`,
  noMake:
    'PATH 中没有 `make`。用 `make` 构建需要它、RISC-V GCC，以及 Makefile 运行的其他所有程序。',
  toolHung: ({ tool, seconds, file }) =>
    `${tool} 处理 ${file} 超过 ${seconds} 秒，似乎已卡死，已被终止。`,
  toolSilent: ({ tool }) => `${tool} 失败了，但没有给出原因。`,

  noSuchDefine: ({ name, value, home }) =>
    `无法把 ${name} 设为 ${value}：os/ 中没有文件含有“#define ${name} …”这一行。按作业说明，它应在 ${home} 中。`,
  noSchedulerFile: ({ file }) => `无法关闭调度器的日志：没有 ${file}。`,
  noLinkerScript: ({ file }) => `构建需要链接脚本 ${file}，但它不存在。`,
  listedButMissing: ({ file }) =>
    `Makefile 需要 ${file}，但没有这个文件。请创建它，或把它从列表中去掉。`,

  diskTooLarge: ({ mebibytes }) =>
    `\`FSSIZE\` 和 \`BSIZE\` 给出的磁盘超过了 ${mebibytes} MiB 的上限。`,
  diskFull: ({ blocks }) =>
    `磁盘只有 ${blocks} 个块，放不下这些文件。请增大 kernel/param.h 中的 \`FSSIZE\`，或从 \`UPROGS\` 中去掉一些程序。`,
  tooFewInodes: ({ inodes }) =>
    `文件太多，磁盘的 ${inodes} 个 inode 不够用。请增大 mkfs/mkfs.c 中的 \`NINODES\`。`,
  fileTooLarge: ({ name, bytes, limit }) =>
    `${name} 有 ${bytes} 字节，而放到 xv6 磁盘上的文件最多只能有 ${limit} 字节。`,

  needsMake: ({ where, reason }) => `此文件夹需要用它自己的 \`make\` 构建。${where}：${reason}`,
  offerMake:
    '你的代码可能没有问题。如果你信任此文件夹，请加上 `--make`，它会运行文件夹中的 Makefile 和脚本。',
  unreadLine: '只有 `make` 本身才能确定这一行的作用。',
  runsShell: ({ name }) => `\`${name}\` 来自 shell 命令，或来自只有 \`make\` 才有的函数。`,
  runsScript: ({ command }) =>
    `Makefile 会运行 \`${command}\`，而 Preempt Lab 不运行文件夹中的脚本。`,
  generatesSource: ({ file }) =>
    `Makefile 用自己的命令生成 ${file}，而 Preempt Lab 不运行这条命令。`,
  unknownFlag: ({ flag }) =>
    `Makefile 向编译器或链接器传递了 \`${flag}\`，而 Preempt Lab 不会传递它。`,
  usesOutside: ({ path }) => `Makefile 用到了文件夹之外的 ${path}。`,
  noObjects: '没有列出内核文件的 `OBJS`。',
  unreadStubLine: ({ text }) =>
    `Preempt Lab 不借助 Perl 读取此脚本，无法理解 \`${text}\`。每个系统调用应写成一行，例如 \`entry("name");\`。`,
  otherProgramTable: '此脚本嵌入用户程序的方式是 Preempt Lab 不认识的。',
  otherDiskFormat: 'Preempt Lab 无法写出这种磁盘格式。',
  otherDiskField: ({ field }) =>
    `此 mkfs 设置了 \`${field}\`，而 Preempt Lab 写出的磁盘格式中没有它。`,

  defineNotUsed: ({ flag }) =>
    `\`${flag}\` 写在 Makefile 中，而 Makefile 不会被提交，所以它不会生效。评分者用课程的 Makefile 构建 os/。请改为在 os/ 的头文件中写 \`#define\`。`,
  flagNotUsed: ({ flag }) =>
    `\`${flag}\` 写在 Makefile 中，而 Makefile 不会被提交，所以它不会生效。评分者用课程的 Makefile 构建 os/。`,
  fileNotBuilt: ({ file }) =>
    `${file} 没有被编译。你的 Makefile 列出了它，但 Makefile 不会被提交，而课程的 Makefile 只编译 os/*.c、os/drivers/*.c 和 os/*.S。请把该文件移到 os/ 中。`,
  defineNotHandedIn: ({ flag }) =>
    `\`${flag}\` 写在 Makefile 中，而 Makefile 不会被提交。如果它是你添加的，评分者构建时不会有它。请改为在 os/ 的头文件中写 \`#define\`。`,
  markersMake: '评分者的 `make`',
  foldersMake: '此文件夹的 `make`',
  rejectsWarning: ({ who, where, problem }) =>
    `${who} 会在 ${where} 处报错，因为带 \`-Werror\` 的 GCC 把这个警告当作错误：${problem}`,
  rejectsCharacter: ({ who, where, problem }) =>
    `${who} 会在 ${where} 处报错，因为 GCC 无法识别这一行。${problem}`,

  nothingToHandIn: '提交包应包含 report.pdf 和 os/，而 xv6 文件夹没有 os/。',
  reportNotPdf: ({ file }) => `${file} 看起来不是 PDF 文件。`,
  packedAsUtf8: ({ file }) => `${file} 已按普通 UTF-8 打包，因为 GCC 无法读取它当前的保存格式。`,
  handinNotBuilt: ({ reason }) => `没有对提交包进行试构建。${reason}`,
  handinDoesNotBuild: ({ file, where, problem, warnings }) =>
    [
      `没有写出 ${file}，因为其中的内核无法构建。${where && `${where}：`}${problem}`,
      ...warnings,
    ].join('\n'),

  fullWidth: ({ character, plain }) =>
    `这一行有中文输入法输入的全角字符 \`${character}\`。代码中应使用半角的 \`${plain}\`。`,
  typographic: ({ character, plain }) =>
    `这一行有来自输入法或粘贴文本的 \`${character}\`。代码中应使用 \`${plain}\`。`,
  noBreakSpace: '这一行有不换行空格，它通常来自从网页或 PDF 粘贴的文本。代码中应使用普通空格。',
  fullWidthSpace: '这一行有中文输入法输入的全角空格。代码中应使用普通空格。',
  unusualSpace: ({ unicode }) =>
    `这一行有来自粘贴文本的特殊空格（${unicode}）。代码中应使用普通空格。`,
  invisibleCharacter: ({ unicode }) => `这一行有来自粘贴文本的不可见字符（${unicode}）。请删除它。`,
  severalLookAlikes: ({ first, count }) => `${first}这一行共有 ${count} 个字符需要替换。`,
};
