import type { Hart } from './hart';
import { inRam, PAGE_SHIFT, PAGE_SIZE, RAM_BASE } from './layout';
import { Access, Privilege, Status } from './privileged';

export const Pte = { V: 1, R: 2, W: 4, X: 8, U: 16, A: 64, D: 128 } as const;
export const LEVELS = 3;
export const INDEX_BITS = 9;
const SV39_HALF = 2 ** 38;

/** What `findLeaf` and `walk` return in place of an address. */
export const PAGE_FAULT = -1;
export const ACCESS_FAULT = -2;

interface Leaf {
  /** Where in RAM the entry is. */
  offset: number;
  flags: number;
  physicalAddress: number;
}

/** Translates by Sv39, and sets the entry's A and D bits as QEMU does. */
export function walk(hart: Hart, address: number, access: Access, privilege: Privilege): number {
  const leaf = findLeaf(hart, address);
  if (typeof leaf === 'number') return leaf;
  if (!permits(leaf.flags, access, privilege, hart.csr.mstatus)) return PAGE_FAULT;
  const used = leaf.flags | Pte.A | (access === Access.Store ? Pte.D : 0);
  if (used !== leaf.flags) hart.ram.write(leaf.offset, 1, BigInt(used));
  return leaf.physicalAddress;
}

/** Reads the tables, but checks no permission and changes nothing. */
export function findLeaf(hart: Hart, address: number): Leaf | number {
  if (address < -SV39_HALF || address >= SV39_HALF) return PAGE_FAULT;
  const page = Math.floor(address / PAGE_SIZE);
  let table = hart.csr.rootTable;
  for (let level = LEVELS - 1; level >= 0; level--) {
    const entry = table + ((page >> (level * INDEX_BITS)) & ((1 << INDEX_BITS) - 1)) * 8;
    if (!hart.pmp.allows(entry, 8, Access.Load, Privilege.Supervisor)) return ACCESS_FAULT;
    if (!inRam(entry, 8)) return PAGE_FAULT;
    const offset = entry - RAM_BASE;
    const low = hart.ram.words[offset >> 2];
    const high = hart.ram.words[(offset >> 2) + 1];
    const hasReservedBits = high >>> 22 !== 0;
    if (!(low & Pte.V) || hasReservedBits) return PAGE_FAULT;
    const target = (high * 2 ** 22 + (low >>> 10)) * PAGE_SIZE;

    if (low & (Pte.R | Pte.W | Pte.X)) {
      const withinPage = (1 << (PAGE_SHIFT + level * INDEX_BITS)) - 1;
      if (target & withinPage || (low & (Pte.R | Pte.W)) === Pte.W) return PAGE_FAULT;
      return { offset, flags: low & 0xff, physicalAddress: target + (address & withinPage) };
    }
    if (low & (Pte.U | Pte.A | Pte.D)) return PAGE_FAULT;
    table = target;
  }
  return PAGE_FAULT;
}

function permits(flags: number, access: Access, privilege: Privilege, status: number): boolean {
  if (privilege === Privilege.User) {
    if (!(flags & Pte.U)) return false;
  } else if (flags & Pte.U && (access === Access.Fetch || !(status & Status.SUM))) {
    return false;
  }
  if (access === Access.Fetch) return (flags & Pte.X) !== 0;
  if (access === Access.Store) return (flags & Pte.W) !== 0;
  return (flags & (status & Status.MXR ? Pte.R | Pte.X : Pte.R)) !== 0;
}
