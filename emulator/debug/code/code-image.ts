import type { Address } from '../../image/address';
import { CallFrames, type FrameRule } from '../../image/dwarf/call-frames';
import { DebugInfo } from '../../image/dwarf/debug-info';
import type { Elf } from '../../image/elf';
import { SourceMap } from '../../image/source-map';
import { Routine } from './control-flow';
import { FrameAnalysis } from './frame-analysis';

const MAX_ROUTINE_BYTES = 64 * 1024;

interface Call {
  address: Address;
  target: Address | null;
  /** It is its function's last instruction, so it cannot return. */
  endsRoutine: boolean;
}

/** The code of the kernel or of one user program, by link address. All of it is read on demand. */
export class CodeImage {
  readonly sourceMap: SourceMap;
  private callFrames?: CallFrames | null;
  private readonly routines = new Map<Address, Routine>();
  private readonly analyses = new Map<Routine, FrameAnalysis>();
  private readonly calls = new Map<Address, Call>();
  private readonly rules = new Map<Address, FrameRule | null>();

  /** `program` is the name of a user program, and null for the kernel. */
  constructor(
    readonly elf: Elf,
    readonly debugInfo = new DebugInfo(elf.sections),
    readonly program: string | null = null,
  ) {
    this.sourceMap = new SourceMap(elf, debugInfo);
  }

  /** The function around `address`. Null where no symbol names one. */
  routineAt(address: Address): Routine | null {
    const { symbols } = this.elf;
    const symbol = this.sourceMap.isCode(address) ? symbols.functionAt(address) : null;
    if (!symbol) return null;
    const start = symbol.address;
    let routine = this.routines.get(start);
    if (!routine) {
      const size = symbol.size || (symbols.nextFunctionAfter(start) ?? Infinity) - start;
      routine = new Routine(start, this.bytesAt(start, Math.min(size, MAX_ROUTINE_BYTES)));
      this.routines.set(start, routine);
    }
    return routine;
  }

  /** `address` is that of an instruction in a known function. */
  addressAfter(address: Address): Address {
    return address + this.routineAt(address)!.instructions.get(address)!.length;
  }

  /** The call that returns to this address, if the instruction before it is one. */
  callBefore(returnAddress: Address): Call | null {
    const known = this.calls.get(returnAddress);
    if (known) return known;
    const routine = this.routineAt(returnAddress - 2);
    const address = routine?.callBefore(returnAddress) ?? null;
    if (!routine || address === null) return null;
    const endsRoutine = !routine.instructions.has(returnAddress);
    const call = { address, target: routine.targetOf(address), endsRoutine };
    this.calls.set(returnAddress, call);
    return call;
  }

  /** From the call-frame information, or where there is none, from the instructions. */
  ruleAt(address: Address): FrameRule | null {
    let rule = this.rules.get(address);
    if (rule === undefined) {
      rule = this.describedRule(address) ?? this.analysisAt(address)?.ruleAt(address) ?? null;
      this.rules.set(address, rule);
    }
    return rule;
  }

  /** Unlike call-frame information, it also knows where the arguments have gone. */
  analysisAt(address: Address): FrameAnalysis | null {
    const routine = this.routineAt(address);
    if (!routine) return null;
    if (!this.analyses.has(routine)) this.analyses.set(routine, new FrameAnalysis(routine));
    return this.analyses.get(routine)!;
  }

  /** Fewer than `size` where the file's code ends first. */
  bytesAt(address: Address, size: number): Uint8Array {
    const segment = this.elf.segments.find(
      ({ linkAddress, bytes }) => address >= linkAddress && address < linkAddress + bytes.length,
    );
    if (!segment) return new Uint8Array();
    const offset = address - segment.linkAddress;
    return segment.bytes.subarray(offset, offset + Math.max(size, 0));
  }

  private describedRule(address: Address): FrameRule | null {
    const { debugInfo } = this;
    if (this.callFrames === undefined) {
      this.callFrames = debugInfo.attempt(() => new CallFrames(debugInfo.sections));
    }
    return debugInfo.attempt(() => this.callFrames?.ruleAt(address) ?? null);
  }
}
