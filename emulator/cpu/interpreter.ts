import { isCompressed } from './decode';
import type { Hart } from './hart';
import type { Instruction } from './instructions/opcode';
import { crossesPage, fetchOffset } from './mmu';
import { Fault } from './privileged';
import { enterTrap } from './traps';

/**
 * The reference engine: executes one instruction, or takes the exception that it raises.
 * `isAnnounced` says that a breakpoint on it has been handled already.
 */
export function step(hart: Hart, isAnnounced = false): void {
  try {
    const instruction = fetch(hart, isAnnounced);
    hart.nextPc = hart.pc + instruction.length;
    instruction.opcode.execute(hart, instruction);
    hart.pc = hart.nextPc;
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    enterTrap(hart, thrown.cause, thrown.value);
  }
  hart.steps++;
  hart.clock += hart.stepCost + hart.stall;
  hart.stall = 0;
}

function fetch(hart: Hart, isAnnounced: boolean): Instruction {
  const { view } = hart.ram;
  const offset = fetchOffset(hart, hart.pc);
  if (!isAnnounced && hart.ram.breaksAt(offset)) hart.board.reachBreakpoint(hart, offset);
  const bits = view.getInt32(offset, true);
  if (!crossesPage(offset, 4) || isCompressed(bits)) return hart.decode(bits);
  const upperHalf = view.getUint16(fetchOffset(hart, hart.pc + 2), true);
  return hart.decode((bits & 0xffff) | (upperHalf << 16));
}
