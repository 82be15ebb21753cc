import type { Hart } from './hart';
import { inRam, PAGE_SIZE, pageOffset, RAM_BASE, RAM_END } from './layout';
import { ACCESS_FAULT, findLeaf, PAGE_FAULT, walk } from './page-table';
import { Access, Exception, Fault, Privilege } from './privileged';
import { type AccessSize, zeroExtend } from './ram';
import { TLB_MISS } from './tlb';

const ACCESS_FAULTS = [
  Exception.LoadAccessFault,
  Exception.StoreAccessFault,
  Exception.FetchAccessFault,
];
const PAGE_FAULTS = [Exception.LoadPageFault, Exception.StorePageFault, Exception.FetchPageFault];

/** The offset into RAM where that is known without a walk; otherwise TLB_MISS. */
export function knownOffset(hart: Hart, address: number, access: Access): number {
  if (address >= hart.directFrom && address < RAM_END) return (address - RAM_BASE) | 0;
  return hart.tlb.lookUp(bankFor(hart, access), access, address);
}

/** The physical address of an access that stays within one page. */
function translate(hart: Hart, address: number, size: number, access: Access): number {
  const offset = knownOffset(hart, address, access);
  if (offset !== TLB_MISS) return RAM_BASE + offset;

  const privilege = access === Access.Fetch ? hart.privilege : hart.dataPrivilege;
  let physical = address < 0 ? ACCESS_FAULT : address;
  if (isPaged(hart, privilege)) physical = walk(hart, address, access, privilege);
  if (physical === PAGE_FAULT) throw new Fault(PAGE_FAULTS[access], hart.exact(address));
  if (physical === ACCESS_FAULT || !hart.pmp.allows(physical, size, access, privilege)) {
    throw accessFault(hart, address, access);
  }
  const page = physical - pageOffset(address);
  if (inRam(page, PAGE_SIZE) && hart.pmp.allows(page, PAGE_SIZE, access, privilege)) {
    hart.tlb.fill(bankFor(hart, access), access, address, physical - RAM_BASE);
  }
  return physical;
}

/** Where a debugger would find the address: no permission is checked, and nothing changes. */
export function resolve(hart: Hart, address: number, privilege: Privilege): number | null {
  if (!isPaged(hart, privilege)) return address;
  const leaf = findLeaf(hart, address);
  return typeof leaf === 'number' ? null : leaf.physicalAddress;
}

/** Zero-extends. An atomic operation reads with the rights of a store. */
export function load(
  hart: Hart,
  address: number,
  size: AccessSize,
  access: Access = Access.Load,
): bigint {
  if (crossesPage(address, size)) {
    let value = 0n;
    for (let i = 0; i < size; i++) value |= load(hart, address + i, 1) << BigInt(8 * i);
    return value;
  }
  const physical = translate(hart, address, size, access);
  if (inRam(physical, size)) return hart.ram.load(physical - RAM_BASE, size);
  const value = hart.board.readDevice(hart, physical, size);
  if (value === null) throw accessFault(hart, address, access);
  return value;
}

export function store(hart: Hart, address: number, size: AccessSize, value: bigint): void {
  if (crossesPage(address, size)) {
    // Both pages must allow it before either changes.
    const inFirstPage = PAGE_SIZE - pageOffset(address);
    translate(hart, address, inFirstPage, Access.Store);
    translate(hart, address + inFirstPage, size - inFirstPage, Access.Store);
    for (let i = 0; i < size; i++) store(hart, address + i, 1, value >> BigInt(8 * i));
    return;
  }
  const physical = translate(hart, address, size, Access.Store);
  if (inRam(physical, size)) return hart.ram.write(physical - RAM_BASE, size, value);
  if (!hart.board.writeDevice(physical, size, zeroExtend(value, size))) {
    throw accessFault(hart, address, Access.Store);
  }
}

/** The offset into RAM of the 16 bits of code at an address. */
export function fetchOffset(hart: Hart, address: number): number {
  const offset = knownOffset(hart, address, Access.Fetch);
  if (offset !== TLB_MISS) return offset;
  const physical = translate(hart, address, 2, Access.Fetch);
  if (!inRam(physical, 2)) throw accessFault(hart, address, Access.Fetch);
  return (physical - RAM_BASE) | 0;
}

export function crossesPage(address: number, size: number): boolean {
  return pageOffset(address) + size > PAGE_SIZE;
}

export function isPaged(hart: Hart, privilege: Privilege): boolean {
  return hart.csr.paging && privilege !== Privilege.Machine;
}

function bankFor(hart: Hart, access: Access): number {
  return access === Access.Fetch ? hart.fetchBank : hart.dataBank;
}

function accessFault(hart: Hart, address: number, access: Access): Fault {
  return new Fault(ACCESS_FAULTS[access], hart.exact(address));
}
