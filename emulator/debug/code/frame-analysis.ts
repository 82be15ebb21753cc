import { FP, SP } from '../../cpu/abi';
import type { Instruction } from '../../cpu/instructions/opcode';
import { SINK } from '../../cpu/layout';
import type { Address } from '../../image/address';
import type { FrameRule, SavedAt } from '../../image/dwarf/call-frames';
import { isCall, type Routine } from './control-flow';

/** What register `base` held on entry, plus `offset`. With base x0 it is a constant. */
type Known = { base: number; offset: number } | null;

interface State {
  registers: Known[];
  /** By offset from the entry's sp: the register whose value on entry is stored there. */
  slots: Map<number, number>;
}

/** ra, t0 to t6 and a0 to a7. */
const LOST_IN_A_CALL = [1, 5, 6, 7, 10, 11, 12, 13, 14, 15, 16, 17, 28, 29, 30, 31];
const FLOAT_STORE_SIZES: Record<string, number | undefined> = { fsw: 4, fsd: 8 };
const MAX_VISITS = 50_000;

/**
 * Works out frame rules from the instructions, for code without call-frame information. It follows
 * every path, and keeps only what holds on all of them.
 */
export class FrameAnalysis {
  private readonly states = new Map<Address, State>();

  constructor(private readonly routine: Routine) {
    if (routine.instructions.size === 0) return;
    const registers = Array.from({ length: 32 }, (_, base) => ({ base, offset: 0 }));
    this.states.set(routine.start, { registers, slots: new Map() });
    if (!this.spread()) this.states.clear();
  }

  ruleAt(address: Address): FrameRule | null {
    const state = this.states.get(address);
    if (!state) return null;
    const { registers, slots } = state;
    const register = [FP, SP].find((candidate) => registers[candidate]?.base === SP);
    const saved = registers.map((_, index): SavedAt => {
      return isEntryValue(registers[index], index) ? { register: index } : null;
    });
    for (const [offset, index] of slots) saved[index] ??= { offset };
    for (const [holder, value] of registers.entries()) {
      if (value?.offset === 0) saved[value.base] ??= { register: holder };
    }
    return { cfa: register ? { register, offset: -registers[register]!.offset } : null, saved };
  }

  /** Whether every way to `address` has stored to the byte at this offset from the CFA. */
  hasStored(offset: number, address: Address): boolean {
    const { routine, states } = this;
    const stores = new Set<Address>();
    for (const [at, { opcode, rs1, imm }] of routine.instructions) {
      const base = states.get(at)?.registers[rs1];
      const within = base?.base === SP ? offset - base.offset - imm : -1;
      const size = opcode.kind === 'store' ? opcode.size : FLOAT_STORE_SIZES[opcode.name];
      if (size && within >= 0 && within < size) stores.add(at);
    }
    const unstored = routine.firstReached([routine.start], new Set([...stores, address]));
    return stores.size > 0 && !unstored.includes(address);
  }

  /** False if the function is too tangled to finish. */
  private spread(): boolean {
    const { routine, states } = this;
    const pending = [routine.start];
    // A call may never return, and a `switch` may not lead to every block. So these ways are
    // followed last, and only where they agree about sp with the ways that are certain.
    const doubtful: [Address, State][] = [];
    const offer = (address: Address, state: State): void => {
      const known = states.get(address);
      const merged = known ? merge(known, state) : state;
      if (merged === known) return;
      states.set(address, merged);
      pending.push(address);
    };
    for (let visits = 0; visits < MAX_VISITS; visits++) {
      const address = pending.pop();
      if (address === undefined) {
        const [next, state] = doubtful.shift() ?? [];
        if (next === undefined || !state) return true;
        const known = states.get(next);
        if (!known || isSame(known.registers[SP], state.registers[SP])) offer(next, state);
        continue;
      }
      const instruction = routine.instructions.get(address)!;
      const after = execute(instruction, states.get(address)!);
      if (routine.jumpsIndirectly(address)) {
        const unseen = routine.separateBlocks.filter((block) => !states.has(block));
        for (const block of unseen) doubtful.push([block, after]);
      }
      for (const next of routine.successors(address)) {
        if (isCall(instruction)) doubtful.push([next, after]);
        else offer(next, after);
      }
    }
    return false;
  }
}

function execute(instruction: Instruction, state: State): State {
  const { opcode, rd, rs1, rs2, imm } = instruction;
  const registers = [...state.registers];
  let { slots } = state;
  const [first, second] = [registers[rs1], registers[rs2]];
  const slot = first?.base === SP ? first.offset + imm : null;
  const plus = (value: Known, offset: number): Known =>
    value && { base: value.base, offset: value.offset + offset };

  let result: Known = null;
  if (opcode.name === 'addi') result = plus(first, imm);
  else if (opcode.name === 'addiw' && first?.base === 0) result = plus(first, imm);
  else if (opcode.name === 'lui') result = { base: 0, offset: imm };
  else if (opcode.name === 'add' && second?.base === 0) result = plus(first, second.offset);
  else if (opcode.name === 'add' && first?.base === 0) result = plus(second, first.offset);
  else if (opcode.name === 'sub' && second?.base === 0) result = plus(first, -second.offset);
  else if (opcode.name === 'ld' && slot !== null && slots.has(slot)) {
    result = { base: slots.get(slot)!, offset: 0 };
  } else if (opcode.kind === 'store' && slot !== null) {
    slots = new Map([...slots].filter(([at]) => at + 8 <= slot || at >= slot + opcode.size));
    if (opcode.size === 8 && second?.offset === 0) slots.set(slot, second.base);
  }
  if (rd !== SINK) registers[rd] = result;
  if (isCall(instruction)) for (const register of LOST_IN_A_CALL) registers[register] = null;
  // What lies below sp can be overwritten by a trap at any moment.
  if (rd === SP && result?.base === SP) {
    slots = new Map([...slots].filter(([at]) => at >= result.offset));
  }
  return { registers, slots };
}

/** What both states agree on. That is `known` itself if it loses nothing. */
function merge(known: State, other: State): State {
  const registers = known.registers.map((value, index) =>
    isSame(value, other.registers[index]) ? value : null,
  );
  const slots = new Map([...known.slots].filter(([at, base]) => other.slots.get(at) === base));
  const keepsAll = registers.every((value, index) => value === known.registers[index]);
  return keepsAll && slots.size === known.slots.size ? known : { registers, slots };
}

function isSame(a: Known, b: Known): boolean {
  return a?.base === b?.base && a?.offset === b?.offset;
}

function isEntryValue(value: Known, register: number): boolean {
  return value?.base === register && value.offset === 0;
}
