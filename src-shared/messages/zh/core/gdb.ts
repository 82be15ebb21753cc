import type { gdb as english } from '../../en/core/gdb';

export const gdb: typeof english = {
  about: '启动内核并停在上电处，让 gdb 正向或反向调试它',
  portAbout: '供 gdb 连接的端口，仅限本机；0 表示自动选择空闲端口',
  elfAbout: '同时把构建好的内核写入这个文件，例如 build/kernel',

  listening: (p) => `正在端口 ${p.port} 上等待 gdb。`,
  howToConnect: (p) =>
    `请在另一个终端中进入内核文件夹，然后运行：gdb-multiarch "${p.elf}" -ex "target remote 127.0.0.1:${p.port}"`,
  userPrograms: (p) => `用户程序在 ${p.folder} 中。可以用 gdb 的 \`add-symbol-file\` 加载。`,
  portTaken: (p) => `端口 ${p.port} 已被占用。请结束占用它的程序，或用 --port 另选一个。`,
  cannotListen: (p) => `无法打开端口 ${p.port}（${p.code}）。请用 --port 另选一个。`,
  wouldOverwrite: (p) => `${p.path} 已存在且不是 ELF 文件，所以 --elf 不会替换它。`,

  hartOff: (p) => `hart ${p.hart}，未启动`,
  hartInKernel: (p) => `hart ${p.hart}，CPU ${p.cpu}`,
  hartInThread: (p) => `hart ${p.hart}，CPU ${p.cpu}，pid ${p.pid}`,
  ended: (p) => `${p.reason}\n这次运行已经结束。你仍然可以查看它，也可以反向执行。`,
  time: (p) => `客户机时间是 ${p.seconds} 秒。`,
  monitorHelp:
    '`monitor time` 显示客户机时间。`monitor goto 秒数` 跳到某个客户机时间；之后请执行 `maintenance flush register-cache` 和 `maintenance flush dcache`。',
};
