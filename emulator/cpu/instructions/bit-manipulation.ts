// Zba, Zbb, Zbc and Zbs.
import { arithmetic, type Compute, register, shift, unsignedWord, word } from './arithmetic';
import { Major, type Opcode, pattern, withRs2 } from './opcode';

/** `code` fills the field of the immediate. */
function unary(name: string, funct3: number, code: number, compute: Compute): Opcode {
  const major = name.endsWith('w') ? Major.ImmediateWord : Major.Immediate;
  return arithmetic(name, 'unary', withRs2(pattern(major, funct3, code >> 5), code & 31), compute);
}

const low = (value: bigint): number => Number(word(value));
const high = (value: bigint): number => low(value >> 32n);

const trailing32 = (bits: number): number => 32 - Math.clz32(~bits & (bits - 1));
const leadingZeros = (value: bigint): number =>
  high(value) === 0 ? 32 + Math.clz32(low(value)) : Math.clz32(high(value));
const trailingZeros = (value: bigint): number =>
  low(value) === 0 ? 32 + trailing32(high(value)) : trailing32(low(value));

function ones(unsigned: bigint): bigint {
  let count = 0n;
  for (let rest = unsigned; rest !== 0n; rest &= rest - 1n) count++;
  return count;
}

const rotateRight = (unsigned: bigint, by: bigint): bigint =>
  ((unsigned << 64n) | unsigned) >> (by & 63n);
const rotateWordRight = (value: bigint, by: bigint): bigint =>
  word(((value << 32n) | unsignedWord(value)) >> (by & 31n));

/** Rebuilds a value from its bytes. `place` gives what one byte, at its shift, adds. */
function mapBytes(value: bigint, place: (byte: bigint, shift: bigint) => bigint): bigint {
  let result = 0n;
  for (let at = 0n; at < 64n; at += 8n) result |= place((value >> at) & 0xffn, at);
  return result;
}

/** All 128 bits, for unsigned operands. */
function carrylessProduct(a: bigint, b: bigint): bigint {
  let product = 0n;
  for (let rest = b; rest !== 0n; rest &= rest - 1n) product ^= a * (rest & -rest);
  return product;
}

const bit = (index: bigint): bigint => 1n << (index & 63n);

// prettier-ignore
export const BIT_MANIPULATION: Opcode[] = [
  register('add.uw', 0, 0x04, ({ x }, i) => { x[i.rd] = unsignedWord(x[i.rs1]) + x[i.rs2]; }),
  ...[1n, 2n, 3n].flatMap((by) => [
    register(`sh${by}add`, 2 * Number(by), 0x10, ({ x }, i) => { x[i.rd] = (x[i.rs1] << by) + x[i.rs2]; }),
    register(`sh${by}add.uw`, 2 * Number(by), 0x10, ({ x }, i) => { x[i.rd] = (unsignedWord(x[i.rs1]) << by) + x[i.rs2]; }),
  ]),
  shift('slli.uw', 1, 0x04, ({ x }, i) => { x[i.rd] = unsignedWord(x[i.rs1]) << i.operand; }),

  register('andn', 7, 0x20, ({ x }, i) => { x[i.rd] = x[i.rs1] & ~x[i.rs2]; }),
  register('orn', 6, 0x20, ({ x }, i) => { x[i.rd] = x[i.rs1] | ~x[i.rs2]; }),
  register('xnor', 4, 0x20, ({ x }, i) => { x[i.rd] = x[i.rs1] ^ ~x[i.rs2]; }),
  register('min', 4, 0x05, ({ x }, i) => { x[i.rd] = x[x[i.rs1] < x[i.rs2] ? i.rs1 : i.rs2]; }),
  register('minu', 5, 0x05, ({ x, unsigned: u }, i) => { x[i.rd] = x[u[i.rs1] < u[i.rs2] ? i.rs1 : i.rs2]; }),
  register('max', 6, 0x05, ({ x }, i) => { x[i.rd] = x[x[i.rs1] > x[i.rs2] ? i.rs1 : i.rs2]; }),
  register('maxu', 7, 0x05, ({ x, unsigned: u }, i) => { x[i.rd] = x[u[i.rs1] > u[i.rs2] ? i.rs1 : i.rs2]; }),
  register('rol', 1, 0x30, ({ x, unsigned: u }, i) => { x[i.rd] = rotateRight(u[i.rs1], -x[i.rs2]); }),
  register('ror', 5, 0x30, ({ x, unsigned: u }, i) => { x[i.rd] = rotateRight(u[i.rs1], x[i.rs2]); }),
  register('rolw', 1, 0x30, ({ x }, i) => { x[i.rd] = rotateWordRight(x[i.rs1], -x[i.rs2]); }),
  register('rorw', 5, 0x30, ({ x }, i) => { x[i.rd] = rotateWordRight(x[i.rs1], x[i.rs2]); }),
  shift('rori', 5, 0x30, ({ x, unsigned: u }, i) => { x[i.rd] = rotateRight(u[i.rs1], i.operand); }),
  shift('roriw', 5, 0x30, ({ x }, i) => { x[i.rd] = rotateWordRight(x[i.rs1], i.operand); }),
  unary('clz', 1, 0x600, ({ x }, i) => { x[i.rd] = BigInt(leadingZeros(x[i.rs1])); }),
  unary('clzw', 1, 0x600, ({ x }, i) => { x[i.rd] = BigInt(Math.clz32(low(x[i.rs1]))); }),
  unary('ctz', 1, 0x601, ({ x }, i) => { x[i.rd] = BigInt(trailingZeros(x[i.rs1])); }),
  unary('ctzw', 1, 0x601, ({ x }, i) => { x[i.rd] = BigInt(trailing32(low(x[i.rs1]))); }),
  unary('cpop', 1, 0x602, ({ x, unsigned: u }, i) => { x[i.rd] = ones(u[i.rs1]); }),
  unary('cpopw', 1, 0x602, ({ x }, i) => { x[i.rd] = ones(unsignedWord(x[i.rs1])); }),
  unary('sext.b', 1, 0x604, ({ x }, i) => { x[i.rd] = BigInt.asIntN(8, x[i.rs1]); }),
  unary('sext.h', 1, 0x605, ({ x }, i) => { x[i.rd] = BigInt.asIntN(16, x[i.rs1]); }),
  arithmetic('zext.h', 'unary', withRs2(pattern(Major.RegisterWord, 4, 0x04), 0), ({ x }, i) => { x[i.rd] = x[i.rs1] & 0xffffn; }),
  unary('orc.b', 5, 0x287, ({ x }, i) => { x[i.rd] = mapBytes(x[i.rs1], (byte, at) => (byte ? 0xffn << at : 0n)); }),
  unary('rev8', 5, 0x6b8, ({ x }, i) => { x[i.rd] = mapBytes(x[i.rs1], (byte, at) => byte << (56n - at)); }),

  register('clmul', 1, 0x05, ({ x, unsigned: u }, i) => { x[i.rd] = carrylessProduct(u[i.rs1], u[i.rs2]); }),
  register('clmulr', 2, 0x05, ({ x, unsigned: u }, i) => { x[i.rd] = carrylessProduct(u[i.rs1], u[i.rs2]) >> 63n; }),
  register('clmulh', 3, 0x05, ({ x, unsigned: u }, i) => { x[i.rd] = carrylessProduct(u[i.rs1], u[i.rs2]) >> 64n; }),

  register('bclr', 1, 0x24, ({ x }, i) => { x[i.rd] = x[i.rs1] & ~bit(x[i.rs2]); }),
  register('bext', 5, 0x24, ({ x }, i) => { x[i.rd] = (x[i.rs1] >> (x[i.rs2] & 63n)) & 1n; }),
  register('binv', 1, 0x34, ({ x }, i) => { x[i.rd] = x[i.rs1] ^ bit(x[i.rs2]); }),
  register('bset', 1, 0x14, ({ x }, i) => { x[i.rd] = x[i.rs1] | bit(x[i.rs2]); }),
  shift('bclri', 1, 0x24, ({ x }, i) => { x[i.rd] = x[i.rs1] & ~bit(i.operand); }),
  shift('bexti', 5, 0x24, ({ x }, i) => { x[i.rd] = (x[i.rs1] >> i.operand) & 1n; }),
  shift('binvi', 1, 0x34, ({ x }, i) => { x[i.rd] = x[i.rs1] ^ bit(i.operand); }),
  shift('bseti', 1, 0x14, ({ x }, i) => { x[i.rd] = x[i.rs1] | bit(i.operand); }),
];
