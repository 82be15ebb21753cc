import type { machine as english } from '../../en/core/machine';
import { place } from '../naming';

export const machine: typeof english = {
  kernel: '内核',
  firmware: '固件',
  badEntry: (p) =>
    `${p.what}不能从 ${p.entry} 开始执行：内存的范围是 ${p.ramStart} 到 ${p.ramEnd}。`,
  outsideRam: (p) =>
    `${p.what}要求加载到 ${p.start} 至 ${p.end}，但内存的范围是 ${p.ramStart} 到 ${p.ramEnd}。`,
  overlap: (p) => `内核和固件都要求加载到 ${p.address}。`,

  stoppedAt: (p) => `CPU ${p.cpu} 在 ${place(p.at)}中无法继续运行。${p.cause}`,
  lacksExtension: (p) =>
    `指令 ${p.encoding} 属于 RISC-V 的 ${p.extension} 扩展，Preempt Lab 不支持该扩展。要在这里运行这段代码，请在构建时去掉该扩展，例如使用 \`-march=rv64gc\`。`,

  noDisk:
    '内核查找了 virtio 磁盘，但本次运行没有磁盘。如果内核需要磁盘，请打开它的文件夹，或用 `--disk FILE` 指定镜像。',
  diskStopped: (p) => `${p.problem}磁盘没有执行该请求，并且在驱动程序将其复位之前不再接受请求。`,
  queueNotReady:
    '驱动程序在队列设置好之前就通知了磁盘，因此磁盘什么也没有做。virtio 版本 1 需要写 `QueuePFN`，版本 2 需要写 `QueueReady`。',
  noSuchQueue: (p) =>
    `驱动程序向 \`QueueNotify\` 写入了 ${p.queue}，因此磁盘什么也没有做。写入的值必须是队列的编号，即 0。`,
  badQueueSize: (p) => `驱动程序把磁盘队列的大小设为 ${p.size}，但它必须在 1 到 ${p.most} 之间。`,
  descriptorTable: '描述符表',
  availableRing: '可用环',
  usedRing: '已用环',
  buffer: (p) => `描述符 ${p.index} 的缓冲区`,
  notInRam: (p) =>
    `${p.what}位于 ${p.address}，长度为 ${p.size}，不在内存范围内。磁盘需要的是物理地址。`,
  tooManyRequests: (p) => `可用环的索引前进了 ${p.count}，但磁盘队列的大小只有 ${p.size}。`,
  badIndex: (p) => `一个磁盘请求使用了描述符 ${p.index}，但表中最后一个描述符是 ${p.count - 1}。`,
  chainLoops: (p) =>
    `一个磁盘请求的描述符在描述符 ${p.index} 处形成了环。最后一个描述符不能带 \`NEXT\` 标志。`,
  emptyBuffer: (p) => `一个磁盘请求的描述符 ${p.index} 长度为 0。`,
  badIndirect: (p) =>
    `一个磁盘请求的描述符 ${p.index} 带有 \`INDIRECT\` 标志。这时它的长度必须是 16 的倍数，而且它本身不能位于间接表中。`,
  readableAfterWritable: (p) =>
    `一个磁盘请求的描述符 ${p.index} 没有 \`WRITE\` 标志，但它前面的描述符有。由磁盘写入的缓冲区必须排在最后。`,
  noHeader: (p) => `从描述符 ${p.head} 开始的磁盘请求，开头没有可供磁盘读取的 16 字节请求头。`,
  noStatus: (p) =>
    `从描述符 ${p.head} 开始的磁盘请求没有存放状态的位置。它的最后一个描述符需要 \`WRITE\` 标志。`,
  unknownRequest: (p) =>
    `一个磁盘请求的类型是 ${p.type}，磁盘答复为不支持。类型 0 表示读，类型 1 表示写。`,
  readNotWritable:
    '一个读磁盘请求没有传输任何数据，因为其缓冲区的描述符没有 `WRITE` 标志。有了这个标志，磁盘才能写内存。',
  writeNotReadable:
    '一个写磁盘请求没有传输任何数据，因为其缓冲区的描述符带有 `WRITE` 标志。这个标志表示由磁盘写内存。',
  partOfSector: (p) => `一个磁盘请求的数据长度为 ${p.size}，不是 512 的倍数。磁盘返回了错误。`,
  pastEndOfDisk: (p) =>
    `一个磁盘请求要访问从扇区 ${p.first} 开始的 ${p.count} 个扇区，但磁盘的最后一个扇区是 ${p.capacity - 1}。磁盘返回了错误。可能是扇区号有误，也可能是磁盘镜像太短。`,
};
