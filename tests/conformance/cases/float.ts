// The harness does not load or save the floating-point registers. Each case moves its operands in
// from integer registers, and its results and flags out to them.
import { MODES, STATUS } from '../generator/board';
import { floatOperation, fused, op } from '../generator/encode';
import { doublewordsAt, nowhere, pageOffset } from './memory';

const FCSR = 3;
const DYNAMIC = 7;
const BOX = 0xffffffffn << 32n;
/** By the format field: single, then double. */
const WIDTHS = [
  { exponent: 8, fraction: 23 },
  { exponent: 11, fraction: 52 },
];

/** Long runs of equal bits put results on, and just beside, the points where rounding changes. */
function fractionOf(random, width) {
  const run = () => (1n << BigInt(random.below(width + 1))) - 1n;
  const kinds = [0n, 1n, -1n, run(), ~run(), run() ^ run(), run() + 1n, random.doubleword()];
  return BigInt.asUintN(width, random.pick([...kinds, random.doubleword() & ~run()]));
}

/** Exponents gather at both ends, around one, at the limits of the integers, and at `near`. */
function exponentOf(random, format, near) {
  const { exponent, fraction } = WIDTHS[format];
  const [top, bias] = [2 ** exponent - 1, 2 ** (exponent - 1) - 1];
  const places = [0, 0, top, bias, bias, bias + 32, bias + 63, bias + 127, bias - 127, bias >> 1];
  const centre = near !== undefined && random.chance(0.5) ? near : random.pick(places);
  const spread = random.pick([0, 1, 2, fraction + 3]);
  return Math.min(Math.max(centre + random.between(-spread, spread), 0), top);
}

/** Three register values. The third is often about as large as the product of the others. */
function operands(random, format) {
  const { exponent, fraction } = WIDTHS[format];
  const first = exponentOf(random, format);
  const second = exponentOf(random, format, first);
  const third = exponentOf(random, format, first + second - 2 ** (exponent - 1) + 1);
  return [first, second, third].map((field) => {
    const upper = BigInt(random.below(2) * 2 ** exponent + field);
    const bits = (upper << BigInt(fraction)) | fractionOf(random, fraction);
    return format === 0 && random.chance(0.97) ? bits | BOX : bits;
  });
}

const roundingField = (random) =>
  random.chance(0.01) ? random.pick([5, 6]) : random.pick([0, 1, 2, 3, 4, DYNAMIC, DYNAMIC]);

/** One instruction on f[a], f[b], f[c] or x[integer], which leaves its result in x[result]. */
function operation(random, format, { a, b, c, d, integer, result }) {
  const rm = roundingField(random);
  const second = random.chance(0.1) ? a : b;
  const toFloat = (...fields) => [floatOperation(...fields), op.fromFloat(result, d)];
  const rounded = () => toFloat(random.below(4), format, rm, d, a, second);
  const multiplyAdd = () => [
    fused(random.below(4), format, rm, d, a, b, c),
    op.fromFloat(result, d),
  ];
  return random.pick([
    ...Array(5).fill(rounded),
    ...Array(3).fill(multiplyAdd),
    () => toFloat(11, format, rm, d, a, 0),
    () => toFloat(4, format, random.below(3), d, a, second),
    () => toFloat(5, format, random.below(2), d, a, second),
    () => toFloat(8, 1 - format, rm, d, a, format),
    () => toFloat(26, format, rm, d, integer, random.below(4)),
    () => toFloat(30, format, 0, d, integer, 0),
    () => [floatOperation(24, format, rm, result, a, random.below(4))],
    () => [floatOperation(24, format, rm, result, b, random.below(4))],
    () => [floatOperation(20, format, random.below(3), result, a, second)],
    () => [floatOperation(28, format, random.below(2), result, a, 0)],
  ])();
}

export function floatArithmetic(random) {
  const format = random.below(2);
  const [a, b, c, d] = random.registers(4).map((register) => register - random.below(2));
  const [control, integer, xa, xb, xc, ...outputs] = random.registers(25);
  const code = [op.toFloat(a, xa), op.toFloat(b, xb), op.toFloat(c, xc)];
  while (outputs.length > 0) {
    const [result, flags] = outputs.splice(0, 2);
    const registers = { a, b, c, d, integer, result };
    code.push(
      op.csrw(FCSR, control),
      ...operation(random, format, registers),
      op.csrr(flags, FCSR),
    );
  }
  const values = operands(random, format);
  const frm = random.chance(0.02) ? random.between(5, 7) : random.pick([0, 0, 1, 2, 3, 4]);
  const state = {
    mstatus: STATUS.FS,
    // With the inexact flag already set, the emulator may use the host's arithmetic.
    [`x${control}`]: (frm << 5) | Number(random.chance(0.3)),
    ...Object.fromEntries([xa, xb, xc].map((register, n) => [`x${register}`, values[n]])),
  };
  return { title: 'floating point', code, state, mode: random.pick(MODES) };
}

/** Loads and stores, in their long and compressed forms. */
export function floatTransfer(random, { slot }) {
  const [SP, base, value, result] = [2, random.between(8, 15), 20, 21];
  const f = random.between(8, 15);
  const [fields, stackFields] = [((base - 8) << 7) | ((f - 8) << 2), random.word() & 0x1000];
  const offset = random.immediate(7);
  const transfer = random.pick([
    ...[op.flw, op.fld, op.fsw, op.fsd].map((encode) => encode(f, base, offset)),
    ...[0x2000, 0xa000].map((bits) => bits | fields | (random.word() & 0x1c60)),
    0x2002 | (f << 7) | stackFields | (random.word() & 0x7c),
    0xa002 | (f << 2) | stackFields | (random.word() & 0xf80),
  ]);
  const inRam = slot.data + 64 + pageOffset(random);
  const isAligned = (transfer & 3) !== 3 || offset % 8 === 0;
  const address = isAligned && random.chance(0.2) ? nowhere(random) + 64n : inRam;
  return {
    title: 'floating-point transfer',
    code: [op.toFloat(f, value), transfer, op.fromFloat(result, f)],
    state: { mstatus: STATUS.FS, [`x${base}`]: address, [`x${SP}`]: address },
    watch: doublewordsAt(inRam + offset),
    mode: random.pick(MODES),
  };
}

/** Whether an instruction is allowed in each state of mstatus.FS, and which state it leaves. */
export function floatUnitState(random, { slot }) {
  const [base] = random.registers(1);
  const instruction = random.pick([
    op.toFloat(1, base),
    op.fld(1, base, 0),
    op.fromFloat(0, 1),
    floatOperation(28, 1, 1, 0, 1, 0),
    floatOperation(4, 0, 0, 1, 1, 1),
  ]);
  const state = { mstatus: BigInt(random.below(4)) << 13n, [`x${base}`]: slot.data };
  return { title: 'state of the unit', code: [instruction], state, mode: random.pick(MODES) };
}
