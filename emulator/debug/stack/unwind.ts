import { A1, RA, SP } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { type Address, toAddress } from '../../image/address';
import type { FrameRule } from '../../image/dwarf/call-frames';
import { AddressSpace } from '../code/address-space';
import type { CodeImages, CodePlace } from '../code/code-images';
import type { TrapFacts } from '../debuggable-run';
import { isMerged, statementOf } from './merged-calls';

const MAX_FRAMES = 128;

/** By DWARF's number: x0 to x31, then f0 to f31. The value is unsigned. Null if it is lost. It reads the machine, so do not keep it. */
export type RegisterReader = (register: number) => bigint | null;

/** A function's place on the stack. The calls that were inlined into it share it. */
export interface MachineFrame {
  /** Where it goes on. */
  pc: Address;
  /** The instruction that it is at, which in a caller is the call. Null for unknown code. */
  code: CodePlace | null;
  isCaller: boolean;
  /** It has jumped to its callee, and its part of the stack is gone. */
  isTailCall?: boolean;
  /** What sp was on entry to the function. It tells one call of a function from another. */
  cfa: Address | null;
  rule: FrameRule | null;
  register: RegisterReader;
  memory: AddressSpace;
  /** The trap that interrupted it. */
  trap: TrapFacts | null;
  /** How many traps were open while it ran. */
  trapDepth: number;
}

export type FrameStart = Pick<MachineFrame, 'pc' | 'register' | 'memory'>;
type Caller = FrameStart & Pick<MachineFrame, 'code' | 'isCaller' | 'trap'>;

/** The hart's stack, innermost first. It reads only that hart and memory, so a hook may call it. */
export function unwindHart(
  images: CodeImages,
  hart: Hart,
  traps: readonly TrapFacts[] = [],
  limit = MAX_FRAMES,
  pc = hart.pc,
): MachineFrame[] {
  const memory = AddressSpace.of(hart, images.kernel.elf);
  const register: RegisterReader = (index) =>
    index < 32 ? hart.unsigned[index] : (hart.f[index - 32] ?? null);
  return unwind(images, { pc, register, memory }, traps, limit);
}

/**
 * The stack of a thread that is switched out, from the `struct context` that the switch at
 * `switchAddress` will load. The switch's own loads say where each register is in it.
 */
export function unwindContext(
  images: CodeImages,
  switchAddress: Address,
  memory: AddressSpace,
  context: Address,
  traps: readonly TrapFacts[],
): MachineFrame[] {
  const offsets = new Map<number, number>();
  const instructions = images.kernel.routineAt(switchAddress)?.instructions.values() ?? [];
  for (const { opcode, rd, rs1, imm } of instructions) {
    if (opcode.name === 'ld' && rs1 === A1) offsets.set(rd, imm);
  }
  const saved: RegisterReader = (index) =>
    offsets.has(index) ? memory.read(context + offsets.get(index)!, 8) : null;
  const ra = saved(RA);
  if (ra === null) return [];
  const start = { pc: toAddress(ra), register: saved, memory };
  // A thread that has never run has its first function's address in place of a return address.
  const caller = callerAt(images, start, { image: images.kernel, address: switchAddress });
  return unwindFrom(images, caller ?? exactlyAt(images, start, null), traps, MAX_FRAMES);
}

/** `traps` are those that the code has open, outermost first. */
export function unwind(
  images: CodeImages,
  start: FrameStart,
  traps: readonly TrapFacts[],
  limit = MAX_FRAMES,
): MachineFrame[] {
  return unwindFrom(images, exactlyAt(images, start, null), traps, limit);
}

/** For each frame, a link address that has the line of its statement. Null for unknown code. */
export function statementAddresses(frames: MachineFrame[]): (Address | null)[] {
  return frames.map(({ code, isCaller }, index) => {
    const callee = index > 0 ? frames[index - 1] : null;
    if (!code || !isCaller || !callee?.code || !isMerged(code)) return code && code.address;
    const rule = callee.code.image.analysisAt(callee.code.address)?.ruleAt(callee.code.address);
    return (rule && statementOf(code, restoredRegisters({ ...callee, rule }))) ?? code.address;
  });
}

function unwindFrom(
  images: CodeImages,
  first: Caller,
  traps: readonly TrapFacts[],
  limit: number,
): MachineFrame[] {
  const frames: MachineFrame[] = [];
  let trapDepth = traps.length;
  for (let next: Caller | null = first; next;) {
    const rule: FrameRule | null = next.code && next.code.image.ruleAt(next.code.address);
    const base: bigint | null = rule?.cfa ? next.register(rule.cfa.register) : null;
    const cfa: Address | null = base === null ? null : toAddress(base) + rule!.cfa!.offset;
    // Spreading `next` here would take most of the time of an unwinding.
    const { pc, code, isCaller, register, memory, trap: cause }: Caller = next;
    const frame: MachineFrame = {
      pc,
      code,
      isCaller,
      register,
      memory,
      trap: cause,
      rule,
      cfa,
      trapDepth,
    };
    if (frames.push(frame) >= limit) break;

    const trap = trapDepth > 0 ? traps[trapDepth - 1] : null;
    const isTrapEntry: boolean = cfa === trap?.sp;
    next = isTrapEntry ? null : callerOf(images, frame, frames.at(-2));
    // A handler on a stack of its own, as for a trap from user mode, leads back by the record alone.
    if (!next && trap) {
      next = interruptedBy(images, trap, frame, isTrapEntry);
      trapDepth--;
    }
  }
  return frames;
}

function callerOf(images: CodeImages, frame: MachineFrame, callee?: MachineFrame): Caller | null {
  const { code, cfa, memory } = frame;
  // A damaged stack can lead round in a circle.
  if (!code || cfa === null || (frame.isCaller && cfa <= (callee?.cfa ?? -Infinity))) return null;
  const restored = restoredRegisters(frame);
  const ra = restored(RA);
  if (ra === null) return null;
  const register: RegisterReader = (index) => (index === RA ? null : restored(index));
  return callerAt(images, { pc: toAddress(ra), register, memory }, code);
}

/** Null unless `start.pc` is a return address, so that no stale value is shown as a caller. */
function callerAt(images: CodeImages, start: FrameStart, callee: CodePlace): Caller | null {
  const { pc, register, memory } = start;
  const before = images.locate(memory, pc - 2);
  const call = before && before.image.callBefore(before.address + 2);
  if (!before || !call) return null;
  // The start of a function follows a call too, if the function before it ends in `panic`.
  if (call.endsRoutine && call.target !== callee.image.routineAt(callee.address)?.start)
    return null;
  const code = { image: before.image, address: call.address };
  return { pc, register, memory, code, isCaller: true, trap: null };
}

function exactlyAt(images: CodeImages, start: FrameStart, trap: TrapFacts | null): Caller {
  const { pc, register, memory } = start;
  return { pc, register, memory, code: images.locate(memory, pc), isCaller: false, trap };
}

function interruptedBy(
  images: CodeImages,
  trap: TrapFacts,
  handler: MachineFrame,
  isTrapEntry: boolean,
): Caller {
  const { pc, sp, interrupted } = trap;
  let register: RegisterReader = (index) => (index === SP ? BigInt.asUintN(64, BigInt(sp)) : null);
  if (interrupted) register = (index) => interrupted.registers[index] ?? null;
  else if (isTrapEntry) register = restoredRegisters(handler);
  const memory = interrupted ? handler.memory.withSatp(interrupted.satp) : handler.memory;
  return exactlyAt(images, { pc, register, memory }, trap);
}

/** The registers as they were on entry to the frame's function. */
function restoredRegisters({ rule, cfa, register, memory }: MachineFrame): RegisterReader {
  return (index) => {
    if (index === 0) return 0n;
    if (index === SP) return BigInt.asUintN(64, BigInt(cfa!));
    const at = rule!.saved[index];
    if (!at) return null;
    return 'register' in at ? register(at.register) : memory.read(cfa! + at.offset, 8);
  };
}
