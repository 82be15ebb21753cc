import type { SourcePlace } from '../../src-shared/trace/run';
import { type Address, formatAddress } from './address';
import type { DebugInfo } from './dwarf/debug-info';
import type { Elf } from './elf';

/** Names the code at a link address, as well as the file allows. */
export class SourceMap {
  constructor(
    private readonly elf: Elf,
    private readonly debugInfo: DebugInfo,
  ) {}

  isCode(address: Address): boolean {
    return this.elf.segments.some(
      ({ executable, linkAddress, bytes }) =>
        executable && address >= linkAddress && address < linkAddress + bytes.length,
    );
  }

  /** The instruction's own place, then each call that it was inlined into. Never empty. */
  placesAt(address: Address): SourcePlace[] {
    const symbol = this.isCode(address) ? this.elf.symbols.functionAt(address) : null;
    const frames = this.debugInfo.attempt(() => this.debugInfo.framesAt(address)) ?? [];
    if (frames.length === 0) frames.push({ function: null, file: null, line: null });
    return frames.map((frame) => ({
      ...frame,
      address: formatAddress(address),
      function: frame.function ?? symbol?.name ?? null,
    }));
  }
}
