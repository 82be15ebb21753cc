import type { Instruction } from '../cpu/instructions/opcode';
import { Local } from './frame';
import { i32, I64, i64, Op } from './wasm';
import type { Writer } from './writer';

/** Pushes the result. */
type Emit = (w: Writer, i: Instruction) => void;

function second(w: Writer, i: Instruction): Writer {
  return i.opcode.format === 'register' ? w.read(i.rs2) : w.int64(i.imm);
}

// WebAssembly masks shift amounts just as RISC-V does.
const whole =
  (...ops: number[]): Emit =>
  (w, i) =>
    second(w.read(i.rs1), i).op(...ops);

const word =
  (op: number): Emit =>
  (w, i) =>
    second(w.readLow(i.rs1), i).op(i32.wrap, op, i64.extendS);

/** WebAssembly traps on a zero divisor, and on the one quotient that overflows. */
function divide(op: number, narrow: number[] = []): Emit {
  return (w, i) => {
    w.read(i.rs1)
      .op(...narrow)
      .set(Local.A);
    w.read(i.rs2)
      .op(...narrow)
      .tee(Local.B);
    if (op === i64.divS) w.int64(1).op(i64.add).int64(2).op(i64.ltU);
    else w.op(i64.eqz);
    w.open(Op.if, I64);
    if (op === i64.remS || op === i64.remU) w.get(Local.A);
    else w.int64(-1).int64(0).get(Local.A).op(i64.sub).get(Local.B).op(i64.eqz, Op.select);
    w.op(Op.else).get(Local.A).get(Local.B).op(op).close();
    if (narrow.length > 0) w.op(i64.extend32s);
  };
}

/** Long multiplication on 32-bit halves, then a correction for each signed operand. */
function multiplyHigh(firstSigned: boolean, secondSigned: boolean): Emit {
  return (w, { rs1, rs2 }) => {
    const high = (): Writer => w.int64(32).op(i64.shrU);
    const low = (): Writer => w.op(i32.wrap, i64.extendU);
    const product = (firstHalf: () => Writer, secondHalf: () => Writer): Writer => {
      w.read(rs1);
      firstHalf().read(rs2);
      return secondHalf().op(i64.mul);
    };
    const correct = (signed: number, other: number): Writer =>
      w.read(signed).int64(63).op(i64.shrS).read(other).op(i64.and, i64.sub);

    product(low, low);
    high();
    product(high, low).op(i64.add).tee(Local.A);
    low();
    product(low, high).op(i64.add);
    high().get(Local.A);
    high().op(i64.add);
    product(high, high).op(i64.add);
    if (firstSigned) correct(rs1, rs2);
    if (secondSigned) correct(rs2, rs1);
  };
}

const SIGNED_WORD = [i64.extend32s];
const UNSIGNED_WORD = [i32.wrap, i64.extendU];

const BY_NAMES: [names: string, emit: Emit][] = [
  ['lui', (w, i) => w.int64(i.imm)],
  ['add addi', whole(i64.add)],
  ['sub', whole(i64.sub)],
  ['and andi', whole(i64.and)],
  ['or ori', whole(i64.or)],
  ['xor xori', whole(i64.xor)],
  ['sll slli', whole(i64.shl)],
  ['srl srli', whole(i64.shrU)],
  ['sra srai', whole(i64.shrS)],
  ['slt slti', whole(i64.ltS, i64.extendU)],
  ['sltu sltiu', whole(i64.ltU, i64.extendU)],
  ['addw addiw', word(i32.add)],
  ['subw', word(i32.sub)],
  ['sllw slliw', word(i32.shl)],
  ['srlw srliw', word(i32.shrU)],
  ['sraw sraiw', word(i32.shrS)],
  ['mul', whole(i64.mul)],
  ['mulw', word(i32.mul)],
  ['mulh', multiplyHigh(true, true)],
  ['mulhsu', multiplyHigh(true, false)],
  ['mulhu', multiplyHigh(false, false)],
  ['div', divide(i64.divS)],
  ['divu', divide(i64.divU)],
  ['rem', divide(i64.remS)],
  ['remu', divide(i64.remU)],
  ['divw', divide(i64.divS, SIGNED_WORD)],
  ['divuw', divide(i64.divU, UNSIGNED_WORD)],
  ['remw', divide(i64.remS, SIGNED_WORD)],
  ['remuw', divide(i64.remU, UNSIGNED_WORD)],
];

const EMITTERS = new Map(
  BY_NAMES.flatMap(([names, emit]) => names.split(' ').map((name) => [name, emit])),
);

export function emitArithmetic(w: Writer, instruction: Instruction): void {
  EMITTERS.get(instruction.opcode.name)!(w, instruction);
  w.write(instruction.rd);
}
