import type { elf as english } from '../../en/core/elf';

export const elf: typeof english = {
  empty: '这个文件是空的，不是 ELF 文件。',
  notElf: '这不是 ELF 文件。构建好的内核通常是 build/kernel。',
  tooLarge: (p) => `这个 ELF 文件太大：上限是 ${p.mebibytes} MiB。`,
  needsTooMuchMemory: (p) => `这个 ELF 文件太大：它需要超过 ${p.mebibytes} MiB 的内存。`,
  otherMachine: (p) => `这个 ELF 文件是为 ${p.name} 构建的，不是为 RISC-V 构建的。`,
  unknownMachine: (p) =>
    `这个 ELF 文件是为其他处理器（机器类型 ${p.machine}）构建的，不是为 RISC-V 构建的。`,
  thirtyTwoBit: '这是 32 位的 ELF 文件，而机器是 64 位的。请为 rv64 构建。',
  bigEndian: '这个 ELF 文件是大端序的，而机器是小端序的。',
  objectFile: '这个 ELF 文件是目标文件。请打开链接好的内核。',
  nothingToLoad: '这个 ELF 文件没有可加载的内容。',
  tooManySegments: (p) => `这个 ELF 文件已损坏：它有超过 ${p.most} 个段。请重新构建或复制。`,
  truncated: (p) => `这个 ELF 文件不完整：它的${p.part}被截断了。请重新构建或复制。`,
  damaged: (p) => `这个 ELF 文件已损坏：无法读取它的${p.part}。请重新构建或复制。`,
  partHeader: '文件头',
  partProgramHeaders: '程序头表',
  partSectionHeaders: '节头表',
  partSegments: '段',

  unreadableDebugInfo: (p) => `无法读取 ELF 文件的调试信息：${p.why}。请重新构建。`,
  dwarfDamaged: '它已损坏',
  dwarfTooLarge: '它太大了',
  dwarfUnsupported: 'Preempt Lab 不支持它的格式（支持 DWARF 2 至 5，不压缩或用 zlib 压缩）',
};
