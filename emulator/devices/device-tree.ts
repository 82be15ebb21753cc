import { range } from '../cpu/csr/csr';
import { RAM_BASE, RAM_SIZE } from '../cpu/layout';
import { Interrupt } from '../cpu/privileged';
import { flatten, type TreeNode } from './flat-tree';
import * as board from './memory-map';
import { Finish } from './small-devices';

// Handles by which nodes refer to each other.
const PLIC_HANDLE = 1;
const FINISHER_HANDLE = 2;
const controllerHandle = (hart: number): number => 3 + hart;

const EMPTY: number[] = [];
const TWO_CELLS = { '#address-cells': 2, '#size-cells': 2 };
const UART_CLOCK_HZ = 3_686_400;

/** The board as firmware and kernels find it described at `a1`. */
export function deviceTree(cpus: number): Uint8Array {
  const harts = range(0, cpus - 1, (hart) => hart);
  const power = (value: number): TreeNode => ({ regmap: FINISHER_HANDLE, offset: 0, value });
  return flatten({
    ...TWO_CELLS,
    compatible: 'riscv-virtio',
    model: 'riscv-virtio,qemu',
    chosen: { 'stdout-path': `/soc/serial@${board.UART.base.toString(16)}` },
    poweroff: { compatible: 'syscon-poweroff', ...power(Finish.Pass) },
    reboot: { compatible: 'syscon-reboot', ...power(Finish.Reset) },
    ...placed('memory', { base: RAM_BASE, size: RAM_SIZE }, { device_type: 'memory' }),
    cpus: {
      '#address-cells': 1,
      '#size-cells': 0,
      'timebase-frequency': board.TICKS_PER_SECOND,
      ...Object.fromEntries(harts.map((hart) => [`cpu@${hart}`, cpuNode(hart)])),
    },
    soc: { ...TWO_CELLS, compatible: 'simple-bus', ranges: EMPTY, ...deviceNodes(harts) },
  });
}

function cpuNode(hart: number): TreeNode {
  return {
    device_type: 'cpu',
    reg: hart,
    status: 'okay',
    compatible: 'riscv',
    'riscv,isa': 'rv64imac_zicsr_zifencei_sstc',
    'mmu-type': 'riscv,sv39',
    'interrupt-controller': controller('riscv,cpu-intc', controllerHandle(hart)),
  };
}

function deviceNodes(harts: number[]): TreeNode {
  const wiredTo = (...interrupts: Interrupt[]): TreeNode => ({
    'interrupts-extended': harts.flatMap((hart) =>
      interrupts.flatMap((interrupt) => [controllerHandle(hart), interrupt]),
    ),
  });
  const virtio = range(0, board.VIRTIO.size / board.VIRTIO_SLOT_SIZE - 1, (slot) =>
    placed(
      'virtio_mmio',
      { base: board.VIRTIO.base + slot * board.VIRTIO_SLOT_SIZE, size: board.VIRTIO_SLOT_SIZE },
      { compatible: 'virtio,mmio', 'interrupt-parent': PLIC_HANDLE, interrupts: slot + 1 },
    ),
  );
  return {
    ...placed('serial', board.UART, {
      compatible: 'ns16550a',
      'clock-frequency': UART_CLOCK_HZ,
      'interrupt-parent': PLIC_HANDLE,
      interrupts: board.UART_INTERRUPT,
    }),
    ...placed('test', board.FINISHER, {
      compatible: ['sifive,test1', 'sifive,test0', 'syscon'],
      phandle: FINISHER_HANDLE,
    }),
    ...Object.assign({}, ...virtio),
    ...placed('plic', board.PLIC, {
      ...controller(['sifive,plic-1.0.0', 'riscv,plic0'], PLIC_HANDLE),
      ...wiredTo(Interrupt.MachineExternal, Interrupt.SupervisorExternal),
      '#address-cells': 0,
      'riscv,ndev': board.PLIC_SOURCES,
    }),
    ...placed('clint', board.CLINT, {
      compatible: ['sifive,clint0', 'riscv,clint0'],
      ...wiredTo(Interrupt.MachineSoftware, Interrupt.MachineTimer),
    }),
  };
}

function controller(compatible: string | string[], phandle: number): TreeNode {
  return { compatible, phandle, 'interrupt-controller': EMPTY, '#interrupt-cells': 1 };
}

function placed(name: string, at: { base: number; size: number }, node: TreeNode): TreeNode {
  return { [`${name}@${at.base.toString(16)}`]: { ...node, reg: [0, at.base, 0, at.size] } };
}
