import type { Registers } from '../cpu/hart';
import type { Instruction } from '../cpu/instructions/opcode';

/**
 * The registers as they would be at each end of a span, by `time` and by the loop's counters. Where the two agree, the value
 * holds all through the span. Where they differ, it moves one way from the first to the second:
 * the functions here admit only instructions that keep that true.
 */
export type Ends = readonly [early: Registers, late: Registers];

export function varies(ends: Ends, register: number): boolean {
  const early = ends[0].halves;
  const late = ends[1].halves;
  const low = 2 * register;
  return early[low] !== late[low] || early[low + 1] !== late[low + 1];
}

/** Whether a comparison that agrees at both ends has that result all through the span. */
export function comparisonIsSteady(ends: Ends, { opcode, rs1, rs2 }: Instruction): boolean {
  const firstVaries = varies(ends, rs1);
  const secondVaries = varies(ends, rs2);
  if (firstVaries === secondVaries) return !firstVaries;
  const from = ends[0].x[firstVaries ? rs1 : rs2];
  const to = ends[1].x[firstVaries ? rs1 : rs2];
  if (opcode.name === 'beq' || opcode.name === 'bne') {
    const other = ends[0].x[firstVaries ? rs2 : rs1];
    return (other < from && other < to) || (other > from && other > to);
  }
  // Seen as unsigned, a value that passes zero jumps.
  return !opcode.name.endsWith('u') || from < 0n === to < 0n;
}

/** Executes arithmetic at both ends; false if the result might not move one way between them. */
export function computeMonotone(ends: Ends, instruction: Instruction): boolean {
  const { opcode, rd, rs1, rs2 } = instruction;
  if (opcode.kind !== 'arithmetic') return false;
  const early = ends[0];
  const late = ends[1];
  const firstVaries = varies(ends, rs1);
  const secondVaries = varies(ends, rs2);
  if (firstVaries && secondVaries) return false;
  if (!firstVaries && !secondVaries) {
    opcode.execute(early, instruction);
    late.halves[2 * rd] = early.halves[2 * rd];
    late.halves[2 * rd + 1] = early.halves[2 * rd + 1];
    return true;
  }
  const moving = firstVaries ? rs1 : rs2;
  const from = early.x[moving];
  const to = late.x[moving];
  const constant =
    opcode.format === 'register' ? early.x[firstVaries ? rs2 : rs1] : instruction.operand;

  opcode.execute(early, instruction);
  opcode.execute(late, instruction);

  // A linear function has not wrapped if its result has moved by exactly its slope.
  const hasSlope = (slope: bigint): boolean => late.x[rd] - early.x[rd] === (to - from) * slope;
  const keepsSign = from < 0n === to < 0n;
  switch (opcode.name) {
    case 'add':
    case 'addi':
    case 'addw':
    case 'addiw':
      return hasSlope(1n);
    case 'sub':
    case 'subw':
      return hasSlope(firstVaries ? 1n : -1n);
    case 'mul':
      return hasSlope(constant);
    case 'slli':
      return hasSlope(1n << constant);
    case 'srai':
    case 'slt':
    case 'slti':
    case 'mulh':
      return true;
    case 'srli':
    case 'sltu':
    case 'sltiu':
    case 'mulhu':
      return keepsSign;
    case 'div':
      return firstVaries && constant > 0n;
    case 'divu':
      return firstVaries && constant > 1n && keepsSign;
    default:
      return false;
  }
}
