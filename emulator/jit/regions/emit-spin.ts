import { SINK } from '../../cpu/layout';
import { SIGNED_LOADS } from '../emit/memory';
import { Local } from '../emit/slots';
import { type Code, i32, i64, set, when } from '../wasm/code';
import type { Step } from './explore';

/**
 * No other hart runs during a turn. So once a block that only polls memory has gone back to its
 * own start, it will do so to the end of the budget. This code goes on that way back, and pays for
 * all those iterations at once. It is empty for any other block.
 */
export function emitSpinShortcut(steps: Step[]): Code {
  const instructions = steps.map(({ instruction }) => instruction);
  const written = new Set(instructions.map(({ rd }) => rd));
  const fresh = new Set([0, SINK]);
  for (const { rd, rs1, rs2 } of instructions) {
    if ([rs1, rs2].some((source) => written.has(source) && !fresh.has(source))) return [];
    fresh.add(rd);
  }
  const spendAll = set(Local.Budget, i32.remU(Local.Budget, i32.const(steps.length)));
  const accesses = instructions
    .map(({ opcode }) => opcode)
    .filter(({ kind }) => kind !== 'arithmetic' && kind !== 'branch' && kind !== 'fence');
  if (accesses.every(({ kind }) => kind === 'load')) return spendAll;

  // An atomic instruction leaves its place in `Local.Offset`, and the old value in `Local.B`.
  const [access, ...others] = accesses;
  if (access.kind !== 'atomic' || others.length > 0) return [];
  return when(i64.eq(SIGNED_LOADS[access.size](Local.Offset), Local.B), spendAll);
}
