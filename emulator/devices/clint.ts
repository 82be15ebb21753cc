import { NEVER, SSTC_ENABLED } from '../cpu/csr/state';
import type { Hart } from '../cpu/hart';
import { Interrupt } from '../cpu/privileged';
import type { Device, DeviceModel, Wiring } from './device';
import { CLINT, NANOSECONDS_PER_TICK } from './memory-map';
import { nodeAt, wiredToHarts } from './tree-nodes';

const COMPARE_AT = 0x4000;
export const TIME_AT = 0xbff8;
const END = 0xc000;
/** No run lasts this many ticks. */
const FAR_FUTURE = 1n << 44n;

interface Timer {
  deadline: bigint;
  /** When the interrupt is raised, in guest time: a little after the deadline. */
  due: number;
}

export const CLINT_MODEL: DeviceModel<Clint> = {
  range: CLINT,
  create: (wiring) => new Clint(wiring),
  describe: (cpus) =>
    nodeAt('clint', CLINT, {
      compatible: ['sifive,clint0', 'riscv,clint0'],
      ...wiredToHarts(cpus, Interrupt.MachineSoftware, Interrupt.MachineTimer),
    }),
};

/** Software interrupts, and both timers of each hart: mtimecmp, and Sstc's stimecmp. */
export class Clint implements Device {
  state: { machine: Timer; supervisor: Timer; menvcfg: bigint }[];

  constructor(private readonly wiring: Wiring) {
    this.state = wiring.harts.map(() => ({
      machine: { deadline: 0n, due: 0 },
      supervisor: { deadline: NEVER, due: Infinity },
      menvcfg: 0n,
    }));
  }

  /** mtimecmp is 0 at reset, so its interrupt is pending until firmware does this. */
  stopMachineTimers(): void {
    for (const timers of this.state) timers.machine = { deadline: NEVER, due: Infinity };
  }

  /** Brings the hart's timer interrupts up to the present. */
  update(hart: Hart, now: number): void {
    const timers = this.state[hart.id];
    const { stimecmp, menvcfg } = hart.csr;
    if (stimecmp !== timers.supervisor.deadline || menvcfg !== timers.menvcfg) {
      timers.menvcfg = menvcfg;
      timers.supervisor = this.timer(hart, stimecmp, now);
      if (!(menvcfg & SSTC_ENABLED)) timers.supervisor.due = Infinity;
    }
    hart.setLine(Interrupt.MachineTimer, now >= timers.machine.due);
    hart.setLine(Interrupt.SupervisorTimer, now >= timers.supervisor.due);
  }

  /** When the hart's next timer interrupt will be raised, as of the last update. */
  nextDue(hart: Hart): number {
    const { machine, supervisor } = this.state[hart.id];
    const awaited = ~hart.csr.lines;
    return Math.min(
      awaited & (1 << Interrupt.MachineTimer) ? machine.due : Infinity,
      awaited & (1 << Interrupt.SupervisorTimer) ? supervisor.due : Infinity,
    );
  }

  /** Whether a timer will raise one of these interrupts some day. */
  isSet(hart: Hart, interrupts: number): boolean {
    // A stimecmp just written has not been through `update`.
    const { stimecmp, menvcfg } = hart.csr;
    const supervisor = stimecmp < FAR_FUTURE && (menvcfg & SSTC_ENABLED) !== 0n;
    const machine = this.state[hart.id].machine.due !== Infinity;
    const set = (+supervisor << Interrupt.SupervisorTimer) | (+machine << Interrupt.MachineTimer);
    return (set & interrupts) !== 0;
  }

  read(offset: number, size: number, reader: Hart): bigint | null {
    if (!isRegister(offset, size)) return null;
    if (offset < COMPARE_AT) {
      const lines = this.wiring.harts[offset >> 2]?.csr.lines ?? 0;
      return BigInt((lines >> Interrupt.MachineSoftware) & 1);
    }
    const whole =
      offset >= TIME_AT
        ? BigInt(reader.board.ticks(reader))
        : (this.state[(offset - COMPARE_AT) >> 3]?.machine.deadline ?? 0n);
    return BigInt.asUintN(8 * size, whole >> BigInt(8 * (offset & 4)));
  }

  write(offset: number, size: number, value: bigint): boolean {
    if (!isRegister(offset, size)) return false;
    if (offset < COMPARE_AT) {
      this.wiring.harts[offset >> 2]?.setLine(Interrupt.MachineSoftware, (value & 1n) === 1n);
      return true;
    }
    const hart = this.wiring.harts[(offset - COMPARE_AT) >> 3];
    if (!hart) return true;
    const timers = this.state[hart.id];
    const shift = BigInt(8 * (offset & 4));
    const kept = timers.machine.deadline & ~(BigInt.asUintN(8 * size, -1n) << shift);
    const now = this.wiring.now();
    this.wiring.disturb(hart);
    timers.machine = this.timer(hart, kept | (value << shift), now);
    hart.setLine(Interrupt.MachineTimer, now >= timers.machine.due);
    return true;
  }

  private timer(hart: Hart, deadline: bigint, now: number): Timer {
    if (deadline >= FAR_FUTURE) return { deadline, due: Infinity };
    const time = Number(deadline) * NANOSECONDS_PER_TICK;
    return { deadline, due: time <= now ? 0 : time + this.wiring.timerLatency(hart, time) };
  }
}

function isRegister(offset: number, size: number): boolean {
  const sizeFits = size === 4 || (size === 8 && offset >= COMPARE_AT);
  return sizeFits && offset % size === 0 && offset < END;
}
