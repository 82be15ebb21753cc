import type { Hart } from '../../cpu/hart';
import { inRam, PAGE_SHIFT, PAGE_SIZE, pageOffset, RAM_BASE } from '../../cpu/layout';
import { Privilege } from '../../cpu/privileged';
import type { Ram } from '../../cpu/ram';
import type { Address } from '../../image/address';
import type { Elf } from '../../image/elf';

export const PTE_FLAGS = ['V', 'R', 'W', 'X', 'U', 'G', 'A', 'D'];
const VALID = 1n;
const LEAF_FLAGS = 0b1110n;
const WRITE_ONLY = 0b0100n;
const INDEX_BITS = 9;
const SV39_HALF = 2 ** 38;

export interface WalkStep {
  level: number;
  index: number;
  entryAddress: number;
  entry: bigint;
}

export interface Walk {
  steps: WalkStep[];
  /** A physical address, or why there is none. */
  result: number | 'NotCanonical' | 'OutsideRam' | 'NotValid' | 'BadEntry';
}

/** Memory as one page table shows it. No permission is checked, and nothing changes. */
export class AddressSpace {
  /** The physical address of the first table. Null while paging is off. */
  readonly root: number | null;

  /** While paging is off, the link addresses of `kernel` stand for where it was loaded. */
  constructor(
    readonly ram: Ram,
    readonly satp: bigint,
    private readonly kernel: Elf,
  ) {
    this.root = satp >> 60n ? Number(BigInt.asUintN(44, satp)) * PAGE_SIZE : null;
  }

  static of(hart: Hart, kernel: Elf): AddressSpace {
    const satp = hart.privilege === Privilege.Machine ? 0n : hart.csr.satp;
    return new AddressSpace(hart.ram, satp, kernel);
  }

  withSatp(satp: bigint): AddressSpace {
    return new AddressSpace(this.ram, satp, this.kernel);
  }

  toPhysical(address: Address): number | null {
    if (this.root === null) {
      return inRam(address, 1) ? address : (this.kernel.toPhysical(address) ?? address);
    }
    const { result } = this.walk(address);
    return typeof result === 'number' ? result : null;
  }

  /** Zero-extends. Null unless every byte is in RAM. */
  read(address: Address, size: 1 | 2 | 4 | 8): bigint | null {
    if (pageOffset(address) + size > PAGE_SIZE) return joinBytes(this.bytes(address, size));
    const physical = this.toPhysical(address);
    if (physical === null || !inRam(physical, size)) return null;
    return this.ram.read(physical - RAM_BASE, size);
  }

  /** Null for a byte that is not in RAM. */
  bytes(address: Address, size: number): (number | null)[] {
    return this.pieces(address, size).flatMap(({ physical, size }) => {
      if (physical === null) return new Array<null>(size).fill(null);
      return [...this.ram.bytes.subarray(physical - RAM_BASE, physical - RAM_BASE + size)];
    });
  }

  /** The range, cut at page boundaries. `physical` is null for a piece that is not in RAM. */
  pieces(address: Address, size: number): { physical: number | null; size: number }[] {
    const pieces = [];
    for (let done = 0; done < size;) {
      const length = Math.min(size - done, PAGE_SIZE - pageOffset(address + done));
      const physical = this.toPhysical(address + done);
      pieces.push({
        physical: physical !== null && inRam(physical, length) ? physical : null,
        size: length,
      });
      done += length;
    }
    return pieces;
  }

  /** By Sv39. */
  walk(address: Address): Walk {
    const steps: WalkStep[] = [];
    if (this.root === null) return { steps, result: address };
    if (!(address >= -SV39_HALF && address < SV39_HALF)) return { steps, result: 'NotCanonical' };
    const page = Math.floor(address / PAGE_SIZE);
    for (let level = 2, table = this.root; level >= 0; level--) {
      const index = (page >> (level * INDEX_BITS)) & ((1 << INDEX_BITS) - 1);
      const entryAddress = table + 8 * index;
      if (!inRam(entryAddress, 8)) return { steps, result: 'OutsideRam' };
      const entry = this.ram.read(entryAddress - RAM_BASE, 8);
      steps.push({ level, index, entryAddress, entry });
      if (!(entry & VALID)) return { steps, result: 'NotValid' };
      if (entry >> 54n || (entry & 0b0110n) === WRITE_ONLY) break;
      table = Number(entry >> 10n) * PAGE_SIZE;
      if (!(entry & LEAF_FLAGS)) continue;
      const withinPage = (1 << (PAGE_SHIFT + level * INDEX_BITS)) - 1;
      if (table & withinPage) break;
      return { steps, result: table + (address & withinPage) };
    }
    return { steps, result: 'BadEntry' };
  }
}

/** Little-endian. Null if a byte is missing. */
export function joinBytes(bytes: readonly (number | null)[]): bigint | null {
  if (bytes.includes(null)) return null;
  return bytes.reduceRight((value, byte) => (value << 8n) | BigInt(byte!), 0n);
}

export function splitBytes(value: bigint, size: number): number[] {
  return Array.from({ length: size }, (_, index) => Number((value >> BigInt(8 * index)) & 0xffn));
}
