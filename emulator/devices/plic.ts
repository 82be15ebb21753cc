import type { Hart } from '../cpu/hart';
import { Interrupt } from '../cpu/privileged';
import type { Device, DeviceModel } from './device';
import { PLIC, PLIC_SOURCES } from './memory-map';
import { interruptController, nodeAt, PLIC_HANDLE, wiredToHarts } from './tree-nodes';

const PENDING_AT = 0x1000;
const ENABLES_AT = 0x2000;
const ENABLES_STRIDE = 0x80;
const CONTEXTS_AT = 0x20_0000;
const CONTEXT_STRIDE = 0x1000;
const THRESHOLD = 0;
const CLAIM = 4;
const PRIORITY_MASK = 7;
const SOURCE_WORDS = PLIC_SOURCES / 32;

export const PLIC_MODEL: DeviceModel<Plic> = {
  range: PLIC,
  create: ({ harts }) => new Plic(harts),
  describe: (cpus) =>
    nodeAt('plic', PLIC, {
      ...interruptController(['sifive,plic-1.0.0', 'riscv,plic0'], PLIC_HANDLE),
      ...wiredToHarts(cpus, Interrupt.MachineExternal, Interrupt.SupervisorExternal),
      '#address-cells': 0,
      'riscv,ndev': PLIC_SOURCES,
    }),
};

/** The interrupt controller. Context 2h is hart h's M-mode, and 2h + 1 its S-mode. */
export class Plic implements Device {
  state: {
    priorities: Uint8Array;
    pending: Set<number>;
    claimed: Set<number>;
    contexts: { enables: Uint32Array; threshold: number }[];
  };

  constructor(private readonly harts: readonly Hart[]) {
    this.state = {
      priorities: new Uint8Array(PLIC_SOURCES),
      pending: new Set(),
      claimed: new Set(),
      contexts: Array.from({ length: 2 * harts.length }, () => ({
        enables: new Uint32Array(SOURCE_WORDS),
        threshold: 0,
      })),
    };
  }

  /** A request stays pending until it is claimed, even if the device no longer makes it. */
  request(source: number): void {
    if (this.state.pending.has(source)) return;
    this.state.pending.add(source);
    this.driveLines();
  }

  /** Raises every threshold to the top, so that nothing gets through until a kernel lowers it. */
  maskAll(): void {
    for (const context of this.state.contexts) context.threshold = PRIORITY_MASK;
  }

  read(offset: number, size: number): bigint | null {
    if (size !== 4 || offset & 3) return null;
    return BigInt(this.readWord(offset) >>> 0);
  }

  write(offset: number, size: number, value: bigint): boolean {
    if (size !== 4 || offset & 3) return false;
    this.writeWord(offset, Number(value));
    this.driveLines();
    return true;
  }

  private readWord(offset: number): number {
    const { priorities, pending, contexts } = this.state;
    if (offset < PENDING_AT) return priorities[offset >> 2] ?? 0;
    if (offset < ENABLES_AT) {
      const inWord = [...pending].filter((source) => source >> 5 === (offset - PENDING_AT) >> 2);
      return inWord.reduce((bits, source) => bits | (1 << source), 0);
    }
    const { index, register } = locate(offset);
    if (index >= contexts.length) return 0;
    if (offset < CONTEXTS_AT) return contexts[index].enables[register >> 2] ?? 0;
    if (register === THRESHOLD) return contexts[index].threshold;
    return register === CLAIM ? this.claim(index) : 0;
  }

  private writeWord(offset: number, value: number): void {
    const { priorities, claimed, contexts } = this.state;
    if (offset < ENABLES_AT) {
      if (offset > 0 && offset < 4 * PLIC_SOURCES) priorities[offset >> 2] = value & PRIORITY_MASK;
      return;
    }
    const { index, register } = locate(offset);
    if (index >= contexts.length) return;
    if (offset < CONTEXTS_AT) contexts[index].enables[register >> 2] = value;
    else if (register === THRESHOLD) contexts[index].threshold = value & PRIORITY_MASK;
    else if (register === CLAIM) claimed.delete(value);
  }

  private claim(context: number): number {
    const source = this.mostUrgent(context);
    if (source !== 0) {
      this.state.claimed.add(source);
      this.state.pending.delete(source);
      this.driveLines();
    }
    return source;
  }

  /** 0 if no source may interrupt the context. */
  private mostUrgent(context: number): number {
    const { priorities, pending, claimed, contexts } = this.state;
    const { enables, threshold } = contexts[context];
    let best = 0;
    for (const source of pending) {
      if (claimed.has(source) || !(enables[source >> 5] & (1 << source))) continue;
      if (priorities[source] > Math.max(threshold, priorities[best])) best = source;
    }
    return best;
  }

  private driveLines(): void {
    for (const hart of this.harts) {
      hart.setLine(Interrupt.MachineExternal, this.mostUrgent(2 * hart.id) !== 0);
      hart.setLine(Interrupt.SupervisorExternal, this.mostUrgent(2 * hart.id + 1) !== 0);
    }
  }
}

/** The context that an offset belongs to, and the place within that context's block. */
function locate(offset: number): { index: number; register: number } {
  const [start, stride] =
    offset < CONTEXTS_AT ? [ENABLES_AT, ENABLES_STRIDE] : [CONTEXTS_AT, CONTEXT_STRIDE];
  return { index: Math.floor((offset - start) / stride), register: (offset - start) % stride };
}
