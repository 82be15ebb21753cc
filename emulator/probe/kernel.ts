import type { SourcePlace } from '../../src-shared/trace/run';
import type { Address } from '../image/address';
import { DebugInfo } from '../image/dwarf/debug-info';
import type { Elf } from '../image/elf';
import { SourceMap } from '../image/source-map';
import {
  type LockLayout,
  type ProcLayout,
  readLockLayout,
  readProcLayout,
  readTrapCountLayout,
  type TrapCountLayout,
} from './layout';

/** The line with which a kernel says that it has done all its work. */
export const END_MESSAGE = 'init ends!';

/** `sd ra, 0(a0)` and `sd sp, 8(a0)`, as every xv6 begins its context switch. */
const SWITCH_OPENING = Uint8Array.of(0x23, 0x30, 0x15, 0x00, 0x23, 0x34, 0x25, 0x00);
/** Its `ld ra, 0(a1)` soon follows, which tells it from a `setjmp`. */
const SWITCH_RELOAD = Uint8Array.of(0x83, 0xb0, 0x05, 0x00);
/** It stores fourteen registers, loads fourteen, and returns. */
const SWITCH_BYTES = 29 * 4;

/** What can be learnt of a kernel from its file, before it runs. */
export class Kernel {
  readonly sourceMap: SourceMap;
  /** The physical address of the context switch. */
  readonly switchAddress: number | null;
  /** Null exactly when there can be no timeline, and then `noTimeline` says why. */
  readonly layout: ProcLayout | null;
  readonly noTimeline: string | null;
  private readonly debugInfo: DebugInfo;
  private knownLockLayout?: LockLayout | null;
  private knownTrapCountLayout?: TrapCountLayout | null;
  private holdsEndMessage?: boolean;

  constructor(readonly elf: Elf) {
    this.debugInfo = new DebugInfo(elf.sections);
    this.sourceMap = new SourceMap(elf, this.debugInfo);
    this.switchAddress = findSwitch(elf);
    const layout =
      this.switchAddress === null && this.debugInfo.isPresent
        ? 'The kernel has no `swtch`, so its context switches cannot be seen.'
        : readProcLayout(this.debugInfo);
    this.layout = typeof layout === 'string' ? null : layout;
    this.noTimeline = typeof layout === 'string' ? layout : null;
  }

  get lockLayout(): LockLayout | null {
    if (this.knownLockLayout === undefined) this.knownLockLayout = readLockLayout(this.debugInfo);
    return this.knownLockLayout;
  }

  get trapCountLayout(): TrapCountLayout | null {
    if (this.knownTrapCountLayout === undefined) {
      this.knownTrapCountLayout = readTrapCountLayout(this.debugInfo);
    }
    return this.knownTrapCountLayout;
  }

  /** A kernel that can announce its end is meant to reach it; any other may idle for ever. */
  get announcesEnd(): boolean {
    const message = new TextEncoder().encode(END_MESSAGE);
    return (this.holdsEndMessage ??= this.elf.segments.some(
      ({ bytes }) => indexOfBytes(bytes, message) >= 0,
    ));
  }

  /** Within the switch, the stack pointer may belong to either side. */
  isInSwitch(pc: Address): boolean {
    const offset = (this.elf.toPhysical(pc) ?? pc) - (this.switchAddress ?? Infinity);
    return offset >= 0 && offset < SWITCH_BYTES;
  }

  /** Code inlined from a header, such as `r_time`, is told as the line that uses it. */
  placesAt(address: Address): SourcePlace[] {
    const places = this.sourceMap.placesAt(address);
    const outsideHeaders = places.filter(({ file }) => !file?.endsWith('.h'));
    return outsideHeaders.length > 0 ? outsideHeaders : places;
  }

  placeAt(address: Address): SourcePlace {
    return this.placesAt(address)[0];
  }
}

/** Where there is no symbol the code gives it away, so stripping a kernel does not change its runs. */
function findSwitch(elf: Elf): number | null {
  const symbol = elf.symbols.named('swtch');
  if (symbol) return elf.toPhysical(symbol.address);
  for (const { bytes, physicalAddress } of elf.segments.filter(({ executable }) => executable)) {
    for (let at = -1; (at = indexOfBytes(bytes, SWITCH_OPENING, at + 1)) >= 0;) {
      const routine = bytes.subarray(at, at + SWITCH_BYTES);
      if (indexOfBytes(routine, SWITCH_RELOAD) >= 0) return physicalAddress + at;
    }
  }
  return null;
}

function indexOfBytes(bytes: Uint8Array, pattern: Uint8Array, from = 0): number {
  for (let at = from - 1; (at = bytes.indexOf(pattern[0], at + 1)) >= 0;) {
    let matched = 1;
    while (matched < pattern.length && bytes[at + matched] === pattern[matched]) matched++;
    if (matched === pattern.length) return at;
  }
  return -1;
}
