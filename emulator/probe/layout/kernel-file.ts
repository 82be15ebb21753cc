import { isMessage, message, type Message } from '../../../src-shared/messages/message';
import type { SourcePlace } from '../../../src-shared/trace/run';
import { CodeImage } from '../../debug/code/code-image';
import type { Address } from '../../image/address';
import { DebugInfo } from '../../image/dwarf/debug-info';
import type { Elf } from '../../image/elf';
import type { SourceMap } from '../../image/source-map';
import { type CpuLayout, readCpuLayout } from './cpus';
import { InstructionSites } from './instruction-sites';
import { type LockLayout, readLockLayout } from './locks';
import { type ProcLayout, readProcLayout } from './procs';
import { findSwitch, indexOfBytes, SWITCH_BYTES } from './switch-routine';

/** What can be learnt of a kernel from its ELF file, before it runs. */
export class KernelFile {
  readonly debugInfo: DebugInfo;
  readonly code: CodeImage;
  readonly sourceMap: SourceMap;
  /** The physical address of the context switch. */
  readonly switchAddress: number | null;
  /** Null exactly when there can be no timeline, and then `noTimeline` says why. */
  readonly layout: ProcLayout | null;
  readonly noTimeline: Message | null;
  private knownLockLayout?: LockLayout | null;
  private knownCpuLayout?: CpuLayout | null;

  private knownSites?: InstructionSites;
  private readonly frames = new Map<Address, SourcePlace[]>();

  constructor(readonly elf: Elf) {
    this.debugInfo = new DebugInfo(elf.sections);
    this.code = new CodeImage(elf, this.debugInfo);
    this.sourceMap = this.code.sourceMap;
    this.switchAddress = findSwitch(elf);
    const layout =
      this.switchAddress === null && this.debugInfo.isPresent
        ? message('endings.noSwitch')
        : readProcLayout(this.debugInfo);
    this.layout = isMessage(layout) ? null : layout;
    this.noTimeline = isMessage(layout) ? layout : null;
  }

  get lockLayout(): LockLayout | null {
    if (this.knownLockLayout === undefined) this.knownLockLayout = readLockLayout(this.debugInfo);
    return this.knownLockLayout;
  }

  get cpuLayout(): CpuLayout | null {
    if (this.knownCpuLayout === undefined) this.knownCpuLayout = readCpuLayout(this.debugInfo);
    return this.knownCpuLayout;
  }

  get sites(): InstructionSites {
    return (this.knownSites ??= new InstructionSites(this.elf));
  }

  containsText(text: string): boolean {
    const wanted = new TextEncoder().encode(text);
    return this.elf.segments.some(({ bytes }) => indexOfBytes(bytes, wanted) >= 0);
  }

  /** Within the switch, the stack pointer may belong to either side. */
  isInSwitch(pc: Address): boolean {
    const offset = (this.elf.toPhysical(pc) ?? pc) - (this.switchAddress ?? Infinity);
    return offset >= 0 && offset < SWITCH_BYTES;
  }

  /** The instruction's own place, then each call that it was inlined into. */
  framesAt(address: Address): SourcePlace[] {
    let places = this.frames.get(address);
    if (!places) this.frames.set(address, (places = this.sourceMap.placesAt(address)));
    return places;
  }

  /** Code inlined from a header, such as `r_time`, is told as the line that uses it. */
  placesAt(address: Address): SourcePlace[] {
    const places = this.framesAt(address);
    const outsideHeaders = places.filter(({ file }) => !file?.endsWith('.h'));
    return outsideHeaders.length > 0 ? outsideHeaders : places;
  }

  placeAt(address: Address): SourcePlace {
    return this.placesAt(address)[0];
  }
}
