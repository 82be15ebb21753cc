import { type Binary, type Code, i32, I64, i64, select, when } from '../wasm/code';

// WebAssembly masks shift amounts just as RISC-V does.

const word =
  (operation: Binary): Binary =>
  (a, b) =>
    i64.extendS(operation(i32.wrap(a), i32.wrap(b)));

const flag =
  (compare: Binary): Binary =>
  (a, b) =>
    i64.extendU(compare(a, b));

const low = (value: Code): Code => i64.extendU(i32.wrap(value));
const high = (value: Code): Code => i64.shrU(value, i64.const(32));
const ALL_ONES = i64.const(-1);

// WebAssembly traps on a zero divisor, and on the one quotient that overflows.
const div: Binary = (a, b) => {
  const isPlain = i64.gtU(i64.add(b, i64.const(1)), i64.const(1));
  const byZeroOrMinusOne = select(i64.eqz(b), ALL_ONES, i64.sub(i64.const(0), a));
  return when(isPlain, i64.divS(a, b), byZeroOrMinusOne, I64);
};
const divu: Binary = (a, b) => when(i64.eqz(b), ALL_ONES, i64.divU(a, b), I64);
const rem: Binary = (a, b) => when(i64.eqz(b), a, i64.remS(a, b), I64);
const remu: Binary = (a, b) => when(i64.eqz(b), a, i64.remU(a, b), I64);

const widened =
  (widen: (value: Code) => Code, operation: Binary): Binary =>
  (a, b) =>
    i64.extend32s(operation(widen(a), widen(b)));

/** Long multiplication on 32-bit halves. V8 computes the repeated part once. */
const mulhu: Binary = (a, b) => {
  const middle = i64.add(i64.mul(high(a), low(b)), high(i64.mul(low(a), low(b))));
  const carry = high(i64.add(i64.mul(low(a), high(b)), low(middle)));
  return i64.add(i64.add(i64.mul(high(a), high(b)), high(middle)), carry);
};
const ifNegative: Binary = (sign, value) => i64.and(i64.shrS(sign, i64.const(63)), value);
const mulhsu: Binary = (a, b) => i64.sub(mulhu(a, b), ifNegative(a, b));
const mulh: Binary = (a, b) => i64.sub(mulhsu(a, b), ifNegative(b, a));

const not = (value: Code): Code => i64.xor(value, ALL_ONES);
export const without: Binary = (value, bits) => i64.and(value, not(bits));
export const keepIf =
  (compare: Binary): Binary =>
  (a, b) =>
    select(compare(a, b), a, b);

const bit = (index: Code): Code => i64.shl(i64.const(1), index);
const shiftAndAdd =
  (by: number, widen = (value: Code): Code => value): Binary =>
  (a, b) =>
    i64.add(i64.shl(widen(a), i64.const(by)), b);

/** Compilers seldom emit `orc.b`, `rev8` or Zbc, so those are left to the reference. */
const BIT_MANIPULATION: Record<string, Binary> = {
  sh1add: shiftAndAdd(1),
  sh2add: shiftAndAdd(2),
  sh3add: shiftAndAdd(3),
  'add.uw': shiftAndAdd(0, low),
  'sh1add.uw': shiftAndAdd(1, low),
  'sh2add.uw': shiftAndAdd(2, low),
  'sh3add.uw': shiftAndAdd(3, low),
  'slli.uw': (a, b) => i64.shl(low(a), b),
  andn: without,
  orn: (a, b) => i64.or(a, not(b)),
  xnor: (a, b) => i64.xor(a, not(b)),
  min: keepIf(i64.ltS),
  minu: keepIf(i64.ltU),
  max: keepIf(i64.gtS),
  maxu: keepIf(i64.gtU),
  rol: i64.rotl,
  'ror rori': i64.rotr,
  rolw: word(i32.rotl),
  'rorw roriw': word(i32.rotr),
  clz: i64.clz,
  ctz: i64.ctz,
  cpop: i64.popcnt,
  clzw: word(i32.clz),
  ctzw: word(i32.ctz),
  cpopw: word(i32.popcnt),
  'sext.b': i64.extend8s,
  'sext.h': i64.extend16s,
  'zext.h': (a) => i64.and(a, i64.const(0xffff)),
  'bclr bclri': (a, b) => i64.and(a, not(bit(b))),
  'bext bexti': (a, b) => i64.and(i64.shrU(a, b), i64.const(1)),
  'binv binvi': (a, b) => i64.xor(a, bit(b)),
  'bset bseti': (a, b) => i64.or(a, bit(b)),
};

const BASE: Record<string, Binary> = {
  'add addi lui': i64.add,
  sub: i64.sub,
  'and andi': i64.and,
  'or ori': i64.or,
  'xor xori': i64.xor,
  'sll slli': i64.shl,
  'srl srli': i64.shrU,
  'sra srai': i64.shrS,
  'slt slti': flag(i64.ltS),
  'sltu sltiu': flag(i64.ltU),
  'addw addiw': word(i32.add),
  subw: word(i32.sub),
  'sllw slliw': word(i32.shl),
  'srlw srliw': word(i32.shrU),
  'sraw sraiw': word(i32.shrS),
  mul: i64.mul,
  mulw: word(i32.mul),
  mulh,
  mulhsu,
  mulhu,
  div,
  divu,
  rem,
  remu,
  divw: widened(i64.extend32s, div),
  divuw: widened(low, divu),
  remw: widened(i64.extend32s, rem),
  remuw: widened(low, remu),
  ...BIT_MANIPULATION,
};

/** By an instruction's name. One that is missing here is left to the reference. */
export const ARITHMETIC = new Map(
  Object.entries({ ...BASE, ...BIT_MANIPULATION }).flatMap(([names, operation]) =>
    names.split(' ').map((name) => [name, operation]),
  ),
);
