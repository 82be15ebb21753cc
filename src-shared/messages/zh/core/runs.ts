import type { runs as english } from '../../en/core/runs';

export const runs: typeof english = {
  diskAbout: '用这个 raw 镜像挂载 virtio 磁盘；写入不会改动该文件',
  virtioAbout: '磁盘的 MMIO 版本（默认：驱动程序所需的版本）',
  diskNotRaw: (p) =>
    `${p.path} 是 ${p.format} 格式。磁盘镜像必须是 raw 格式，其中只有磁盘的各个扇区。`,
  diskEmpty: (p) => `磁盘镜像 ${p.path} 是空的。它至少要有一个 512 字节的扇区。`,
  diskCutShort: (p) =>
    `磁盘镜像 ${p.path} 有 ${p.bytes} 字节，不是 512 字节扇区的整数倍。它可能已损坏或不完整，请重新生成。`,
  flagNeedsFile: (p) => `${p.flag} 需要一个文件名。`,
  flagWouldOverwrite: (p) => `${p.flag} 会覆盖 ${p.path}，而本命令还要用到这个文件。`,

  inputCutOff: (p) => `一次运行最多接受 ${p.mebibytes} MiB 的输入，其余部分已忽略。`,
  tooMuchInput: (p) => `一次运行最多接受 ${p.mebibytes} MiB 的输入。`,
  terminalKeys: '你的按键会发送给内核。要退出，请先按 Ctrl+A 再按 X，或连按两次 Ctrl+C。',
  noLongerOpen: '这次运行已经关闭，请重新运行。',
  takesNoMoreInput: '运行已经结束，不再接受输入。',
  callStack: '调用栈（最内层的调用在前）：',
  roundRobinNotTested: (p) => `时间片轮转未得到检验。${p.reason}`,
  withClangHint: (p) =>
    `${p.explanation}这个内核由 clang 构建，并且没有运行到调度器。课程内核的某些版本只有用 GCC 构建才能启动，改用 riscv64-unknown-elf-gcc 也许可以。`,

  workerFailed: (p) => `一个后台线程意外终止（${p.cause}）。你的文件没有受到影响，请重试。`,
  workerExited: (p) => `一个后台线程意外终止（退出码 ${p.status}）。你的文件没有受到影响，请重试。`,
  workerIgnoredStop: '模拟器的后台线程没有响应“停止”，已被结束。',
  cancelled: '已取消。',
  appEnded: 'Preempt Lab 已退出。',

  onlyEndedCanBeSaved: '只有已经结束的运行才能保存，请先停止它。',
  cannotOpenSaved: (p) => `无法把 ${p.name} 作为已保存的运行打开：${p.cause}。`,
  savedOtherKind: '它是另一种文件',
  savedDamaged: '它已损坏，或者是另一种文件',
  savedCutShort: '它不完整',
  savedNewerFormat: (p) => `它的格式版本是 ${p.version}，需要更新的 Preempt Lab`,
  savedNewerTiming: (p) => `它的时序版本是 ${p.version}，需要更新的 Preempt Lab`,
  savedTooLong: '它的内容超出了任何一次运行的上限',
  savedTooManyLines: (p) => `它超过了 ${p.most} 行`,
  savedLongLine: (p) => `其中有一行超过 ${p.mebibytes} MiB`,
  savedOutOfOrder: '其中的事件顺序不对',
  savedUnknownCpu: '它提到了这次运行中不存在的 CPU',
  savedPastEnd: '它在结尾之后还有内容',
};
