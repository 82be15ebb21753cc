import { KERNEL_BASE, RAM_BASE, RAM_END } from './layout';
import { Access, Privilege } from './privileged';

export const PMP_ENTRIES = 16;

const LOCKED = 0x80;
const Mode = { Off: 0, TopOfRange: 1, FourBytes: 2, PowerOfTwo: 3 } as const;

interface Rule {
  start: number;
  end: number;
  /** Bit n allows `Access` n. */
  config: number;
}

export interface PmpSnapshot {
  configs: number[];
  addresses: bigint[];
}

/** Physical memory protection. */
export class Pmp {
  configs = new Array<number>(PMP_ENTRIES).fill(0);
  addresses = new Array<bigint>(PMP_ENTRIES).fill(0n);
  private rules: Rule[] = [];
  private openForMachine = RAM_BASE;
  private openForOthers = Infinity;

  setConfig(entry: number, config: number): void {
    if (this.configs[entry] & LOCKED || this.configs[entry] === config) return;
    this.configs[entry] = config;
    this.update();
  }

  setAddress(entry: number, address: bigint): void {
    const next = this.configs[entry + 1] ?? 0;
    if (this.configs[entry] & LOCKED || this.addresses[entry] === address) return;
    if (next & LOCKED && modeOf(next) === Mode.TopOfRange) return;
    this.addresses[entry] = address;
    this.update();
  }

  /** The first rule that touches the range decides, and must hold all of it. */
  allows(start: number, size: number, access: Access, privilege: Privilege): boolean {
    const machine = privilege === Privilege.Machine;
    for (const rule of this.rules) {
      if (start >= rule.end || start + size <= rule.start) continue;
      if (start < rule.start || start + size > rule.end) return false;
      return (machine && !(rule.config & LOCKED)) || (rule.config & (1 << access)) !== 0;
    }
    return machine;
  }

  /** RAM_BASE or KERNEL_BASE if all is allowed from there to the end of RAM; else Infinity. */
  openFrom(privilege: Privilege): number {
    return privilege === Privilege.Machine ? this.openForMachine : this.openForOthers;
  }

  snapshot(): PmpSnapshot {
    return { configs: [...this.configs], addresses: [...this.addresses] };
  }

  restore({ configs, addresses }: PmpSnapshot): void {
    this.configs = [...configs];
    this.addresses = [...addresses];
    this.update();
  }

  private update(): void {
    this.rules = this.configs.flatMap((config, entry) => {
      if (modeOf(config) === Mode.Off) return [];
      const [start, end] = this.rangeOf(entry);
      return [{ start: Number(start), end: Number(end), config }];
    });
    this.openForMachine = this.findOpenStart(Privilege.Machine);
    this.openForOthers = this.findOpenStart(Privilege.Supervisor);
  }

  private rangeOf(entry: number): [bigint, bigint] {
    const address = BigInt.asUintN(64, this.addresses[entry] << 2n);
    switch (modeOf(this.configs[entry])) {
      case Mode.TopOfRange: {
        const start = BigInt.asUintN(64, (this.addresses[entry - 1] ?? 0n) << 2n);
        return start < address ? [start, address] : [0n, 0n];
      }
      case Mode.FourBytes:
        return [address, address + 4n];
      default: {
        const ones = address | 3n;
        return [ones & (ones + 1n), (ones | (ones + 1n)) + 1n];
      }
    }
  }

  private findOpenStart(privilege: Privilege): number {
    const isOpen = (start: number): boolean =>
      Object.values(Access).every((access) =>
        this.allows(start, RAM_END - start, access, privilege),
      );
    return [RAM_BASE, KERNEL_BASE].find(isOpen) ?? Infinity;
  }
}

function modeOf(config: number): number {
  return (config >> 3) & 3;
}
