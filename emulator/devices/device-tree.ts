import type { TimingVersion } from '../../src-shared/trace/timing';
import { range } from '../cpu/csr/csr';
import { ISA } from '../cpu/isa';
import { RAM_BASE, RAM_SIZE } from '../cpu/layout';
import { Finish } from './finisher';
import { flatten, type TreeNode } from './flat-tree';
import { DEVICES } from './list';
import { TICKS_PER_SECOND, UART } from './memory-map';
import { FINISHER_HANDLE, hartHandle, interruptController, nodeAt, PRESENT } from './tree-nodes';

const TWO_CELLS = { '#address-cells': 2, '#size-cells': 2 };

/** The board as firmware and kernels find it described at `a1`. */
export function deviceTree(cpus: number, timing: TimingVersion): Uint8Array {
  const power = (value: number): TreeNode => ({ regmap: FINISHER_HANDLE, offset: 0, value });
  const harts = range(0, cpus - 1, (hart) => [`cpu@${hart}`, cpuNode(hart, timing)]);
  return flatten({
    ...TWO_CELLS,
    compatible: 'riscv-virtio',
    model: 'riscv-virtio,qemu',
    chosen: { 'stdout-path': `/soc/serial@${UART.base.toString(16)}` },
    poweroff: { compatible: 'syscon-poweroff', ...power(Finish.Pass) },
    reboot: { compatible: 'syscon-reboot', ...power(Finish.Reset) },
    ...nodeAt('memory', { base: RAM_BASE, size: RAM_SIZE }, { device_type: 'memory' }),
    cpus: {
      '#address-cells': 1,
      '#size-cells': 0,
      'timebase-frequency': TICKS_PER_SECOND,
      ...Object.fromEntries(harts),
    },
    soc: Object.assign(
      { ...TWO_CELLS, compatible: 'simple-bus', ranges: PRESENT },
      ...DEVICES.map((model) => model.describe(cpus)),
    ),
  });
}

function cpuNode(hart: number, timing: TimingVersion): TreeNode {
  const { letters, named } = ISA[timing];
  return {
    device_type: 'cpu',
    reg: hart,
    status: 'okay',
    compatible: 'riscv',
    'riscv,isa': [`rv64${letters}`, ...named].join('_'),
    'mmu-type': 'riscv,sv39',
    'interrupt-controller': interruptController('riscv,cpu-intc', hartHandle(hart)),
  };
}
