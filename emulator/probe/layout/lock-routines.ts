import type { Address } from '../../image/address';
import type { Site } from './instruction-sites';
import type { KernelFile } from './kernel-file';

export const ACQUIRE = /^(\w+_)?acquire$|^(spin_?)?lock$/;
export const RELEASE = /^(\w+_)?release$|^(spin_?)?unlock$/;
export const POP_OFF = /^pop_?(off|cli)$/;
export const PUSH_OFF = /^push_?(off|cli)$/;

export function isLockRoutine(name: string | null): boolean {
  return [ACQUIRE, RELEASE, PUSH_OFF, POP_OFF].some((pattern) => pattern.test(name ?? ''));
}

/** Where a kernel takes and releases its spinlocks. */
export interface LockCode {
  /** Atomic instructions of spin loops, and those of the lock routines. */
  swaps: Site[];
  clears: Site[];
  /** The first instruction of each lock routine, whose a0 is the lock. */
  entries: Site[];
  /** The loads in lock routines that were inlined, and so have no entry. */
  inlinedLoads: Site[];
}

/** Only these need no DWARF, so an ordinary run can afford to look for them. */
export function findSpinLoops({ sites }: KernelFile): Site[] {
  return sites.swaps.filter((site) => sites.isInSpinLoop(site));
}

export function findLockCode(file: KernelFile): LockCode {
  const { sites, elf, sourceMap } = file;
  const isInRoutine = (address: Address): boolean =>
    sourceMap.placesAt(address).some((place) => takesOrReleases(place.function));
  const swaps = sites.swaps.filter(
    (site) => site.instruction.rs2 === 0 || sites.isInSpinLoop(site) || isInRoutine(site.address),
  );
  const clears = sites.fencedClears;
  const functions = new Set(
    [...swaps, ...clears]
      .filter(({ address }) => isInRoutine(address))
      .flatMap(({ address }) => elf.symbols.functionAt(address) ?? []),
  );
  const code: LockCode = { swaps, clears, entries: [], inlinedLoads: [] };
  for (const { name, address, size } of functions) {
    const body = sites.between(address, address + size);
    const isLoad = (site: Site): boolean =>
      site.instruction.opcode.kind === 'load' && isInRoutine(site.address);
    if (takesOrReleases(name)) code.entries.push(...body.slice(0, 1));
    else code.inlinedLoads.push(...body.filter(isLoad));
  }
  return code;
}

function takesOrReleases(name: string | null): boolean {
  return ACQUIRE.test(name ?? '') || RELEASE.test(name ?? '');
}
