import { isCompressed } from './decode';
import type { Hart } from './hart';
import type { Instruction } from './instructions/opcode';
import { GRANULE_SHIFT } from './layout';
import { crossesPage, fetchOffset } from './mmu';
import { Fault } from './privileged';
import { Guard } from './ram';
import { enterTrap } from './traps';

/** The reference engine: runs the hart up to its limit. */
export function interpret(hart: Hart): void {
  while (hart.clock < hart.limit) step(hart);
}

/** Executes one instruction, or takes the exception that it raises. True if the next one follows. */
export function step(hart: Hart): boolean {
  let wentStraightOn = false;
  try {
    const instruction = fetch(hart);
    const following = hart.pc + instruction.length;
    hart.nextPc = following;
    instruction.execute(hart, instruction);
    hart.pc = hart.nextPc;
    wentStraightOn = hart.pc === following;
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    enterTrap(hart, thrown.cause, thrown.value);
  }
  hart.steps++;
  hart.clock += hart.stepCost + hart.stall;
  hart.stall = 0;
  return wentStraightOn;
}

function fetch(hart: Hart): Instruction {
  const { view, guards } = hart.ram;
  const offset = fetchOffset(hart, hart.pc);
  if (guards[offset >> GRANULE_SHIFT] & Guard.Breakpoint) {
    hart.board.nearBreakpoint(hart, offset);
  }
  const bits = view.getInt32(offset, true);
  if (!crossesPage(offset, 4) || isCompressed(bits)) return hart.decode(bits);
  const upperHalf = view.getUint16(fetchOffset(hart, hart.pc + 2), true);
  return hart.decode((bits & 0xffff) | (upperHalf << 16));
}
