import type { machine as english } from '../../en/core/machine';

export const machine: typeof english = {
  kernel: '内核',
  firmware: '固件',
  badEntry: (p) =>
    `${p.what}不能从 ${p.entry} 开始执行：内存的范围是 ${p.ramStart} 到 ${p.ramEnd}。`,
  outsideRam: (p) =>
    `${p.what}要求加载到 ${p.start} 至 ${p.end}，但内存的范围是 ${p.ramStart} 到 ${p.ramEnd}。`,
  overlap: (p) => `内核和固件都要求加载到 ${p.address}。`,
};
