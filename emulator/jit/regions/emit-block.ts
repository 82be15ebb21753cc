import { CONDITIONS, isControl, operationName, OPERATIONS } from '../emit/operations';
import { Local } from '../emit/slots';
import { type Code, i32, i64, plus, set, unless, when } from '../wasm/code';
import { groupAccesses, type GroupedAccess } from './access-groups';
import { isStillMapped, locate, offsetOf } from './emit-access';
import { emitFastFill } from './emit-fill';
import { emitSpinShortcut } from './emit-spin';
import type { Step, Way } from './explore';
import type { Block } from './region';
import { read, type Site } from './site';

/** Goes to the block that starts with this step. */
export type Jump = (step: Step) => Code;

export function emitBlock(site: Site, { steps }: Block, jump: Jump): Code {
  const goAfter =
    (following: Step | undefined) =>
    ({ pc, step, changesPage }: Way): Code => {
      const exit = (): Code => site.exitTo(i64.const(pc));
      if (!step) return exit();
      const check = changesPage ? unless(isStillMapped(step), exit()) : [];
      return [check, step === following ? [] : jump(step)];
    };
  site.pc = steps[0].pc;
  const fastFill = emitFastFill(site, steps, goAfter(undefined));

  // The whole block is paid for first; a way out refunds what has not run.
  site.prepaid = steps.length;
  const payment = [
    set(Local.Budget, plus(Local.Budget, -steps.length)),
    site.require(i32.geS(Local.Budget, i32.const(0))),
  ];
  const accesses = groupAccesses(steps);
  const instructions = steps.map((step, index) => {
    const { instruction, ways } = step;
    const goOn = goAfter(steps[index + 1]);
    const go = (way: Way): Code => [
      way.step === steps[0] ? emitSpinShortcut(steps) : [],
      goOn(way),
    ];
    site.pc = step.pc;
    site.prepaid = steps.length - index;
    site.resultIsPrivate = isOverwrittenUnseen(steps, index, accesses);
    return [
      site.need(instruction.rs1, instruction.rs2),
      isControl(instruction)
        ? emitControl(site, step, go)
        : [emitOperation(site, step, accesses.get(step)), go(ways[0])],
    ];
  });
  return [fastFill, payment, instructions];
}

function emitOperation(site: Site, { pc, instruction }: Step, access?: GroupedAccess): Code {
  const { opcode, rd, rs1, rs2, operand } = instruction;
  return OPERATIONS.get(operationName(instruction))!({
    pc: opcode.kind === 'auipc' ? i64.const(pc) : [],
    first: read(rs1),
    second: read(rs2),
    operand: opcode.format === 'register' ? read(rs2) : i64.const(Number(operand)),
    stepsLeft: plus(Local.Budget, site.prepaid),
    offset: offsetOf(access),
    locate: (size, writes) => locate(site, instruction, access, size, writes),
    require: (condition) => site.require(condition),
    write: (value) => site.write(rd, value),
  });
}

function emitControl(site: Site, { pc, instruction, ways }: Step, go: (way: Way) => Code): Code {
  const { opcode, rd, rs1, rs2, imm, length } = instruction;
  if (opcode.kind === 'branch') {
    const [taken, onwards] = ways;
    const holds = CONDITIONS[opcode.name](read(rs1), read(rs2));
    if (taken.step) return when(holds, go(taken), go(onwards));
    return when(i32.eqz(holds), go(onwards), go(taken));
  }
  const link = (): Code => site.write(rd, i64.const(pc + length));
  if (opcode.kind === 'jal') return [link(), go(ways[0])];
  return [
    set(Local.A, i64.and(i64.add(read(rs1), i64.const(imm)), i64.const(-2))),
    link(),
    ways.reduceRight(
      (otherwise, way) =>
        way.step ? when(i64.eq(Local.A, i64.const(way.pc)), go(way), otherwise) : otherwise,
      site.exitTo(Local.A),
    ),
  ];
}

/** A result need not reach memory if it is overwritten before anything can leave the block. */
function isOverwrittenUnseen(
  steps: Step[],
  index: number,
  accesses: Map<Step, GroupedAccess>,
): boolean {
  const { instruction } = steps[index];
  if (isControl(instruction)) return false;
  for (let later = index + 1; later < steps.length; later++) {
    const { opcode, rd } = steps[later].instruction;
    const access = accesses.get(steps[later]);
    const isChecked =
      access && !access.leads && (opcode.kind === 'load' || access.group.words !== 0);
    const links = opcode.kind === 'jal' || opcode.kind === 'jalr';
    if (!isChecked && !links && opcode.kind !== 'arithmetic' && opcode.kind !== 'auipc')
      return false;
    if (rd === instruction.rd) return true;
    if (links) return false;
  }
  return false;
}
