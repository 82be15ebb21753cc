import type { AccessSize } from '../../cpu/ram';
import type { Code } from '../wasm/code';

/**
 * All that the code for an instruction needs from its surroundings. The translator gives constants
 * and locals, and the core's interpreter gives what it has decoded, so both share one definition.
 */
export interface Operands {
  pc: Code;
  /** The values of rs1 and rs2. */
  first: Code;
  second: Code;
  /** rs2's value or the immediate, whichever the instruction has; a CSR instruction's constant. */
  operand: Code;
  /** The budget before this instruction. */
  stepsLeft: Code;
  /** Where in RAM the access falls, once `locate` has run. */
  offset: Code;
  /** Leaves the instruction to a slower engine unless its access is to plain RAM. */
  locate(size: AccessSize, writes: boolean): Code;
  /** Leaves the instruction to a slower engine unless the condition holds. */
  require(condition: Code): Code;
  /** Sets rd. */
  write(value: Code): Code;
}

export type Operation = (operands: Operands) => Code;
