// WebAssembly instructions, written as nested expressions: `i64.add(a, i64.const(1))`.

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F64 = 0x7c;
const VOID = 0x40;
export type ValueType = typeof I32 | typeof I64 | typeof F64;

/** Stands for a block or a loop in the branches to it. */
export type Label = symbol;

/** Bytes, and the labels that become numbers once their nesting is known. */
export type Code = number | Label | readonly Code[] | { scope: Label; body: Code };

/** A parameter or a local. As code, it reads the variable. */
export type Variable = readonly [opcode: 0x20, index: number];
export const variable = (index: number): Variable => [0x20, index];
export const set = (target: Variable, value: Code): Code => [value, 0x21, target[1]];

export type Unary = (a: Code) => Code;
export type Binary = (a: Code, b: Code) => Code;

const unary =
  (opcode: Code): Unary =>
  (a) => [a, opcode];
const binary =
  (opcode: number): Binary =>
  (a, b) => [a, b, opcode];
// Callers add any displacement themselves: V8 spends a host register on each static offset.
const load =
  (opcode: Code): Unary =>
  (address) => [address, opcode, 0, 0];
const store =
  (opcode: Code): Binary =>
  (address, value) => [address, value, opcode, 0, 0];

// prettier-ignore
export const i32 = {
  const: (value: number): Code => [0x41, signed(value | 0)],
  load: load(0x28), load8u: load(0x2d), load16u: load(0x2f),
  store: store(0x36), store8: store(0x3a),
  eqz: unary(0x45), eq: binary(0x46), ne: binary(0x47), ltS: binary(0x48), ltU: binary(0x49),
  gtS: binary(0x4a), geS: binary(0x4e),
  clz: unary(0x67), ctz: unary(0x68), popcnt: unary(0x69),
  add: binary(0x6a), sub: binary(0x6b), mul: binary(0x6c), remU: binary(0x70),
  and: binary(0x71), or: binary(0x72), xor: binary(0x73),
  shl: binary(0x74), shrS: binary(0x75), shrU: binary(0x76), rotl: binary(0x77), rotr: binary(0x78),
  wrap: unary(0xa7), truncate: unary(0xaa),
};

// prettier-ignore
export const i64 = {
  /** Any integer that a double holds exactly. */
  const: (value: number): Code => [0x42, signed(value)],
  load: load(0x29), load8s: load(0x30), load8u: load(0x31), load16s: load(0x32),
  load16u: load(0x33), load32s: load(0x34), load32u: load(0x35),
  store: store(0x37), store8: store(0x3c), store16: store(0x3d), store32: store(0x3e),
  eqz: unary(0x50), eq: binary(0x51), ne: binary(0x52), ltS: binary(0x53), ltU: binary(0x54),
  gtS: binary(0x55), gtU: binary(0x56), geS: binary(0x59), geU: binary(0x5a),
  clz: unary(0x79), ctz: unary(0x7a), popcnt: unary(0x7b),
  add: binary(0x7c), sub: binary(0x7d), mul: binary(0x7e),
  divS: binary(0x7f), divU: binary(0x80), remS: binary(0x81), remU: binary(0x82),
  and: binary(0x83), or: binary(0x84), xor: binary(0x85),
  shl: binary(0x86), shrS: binary(0x87), shrU: binary(0x88), rotl: binary(0x89), rotr: binary(0x8a),
  extendS: unary(0xac), extendU: unary(0xad), truncate: unary(0xb0),
  extend8s: unary(0xc2), extend16s: unary(0xc3), extend32s: unary(0xc4),
};

// prettier-ignore
export const f64 = {
  const: (value: number): Code => [0x44, [...new Uint8Array(Float64Array.of(value).buffer)]],
  load: load(0x2b), store: store(0x39),
  eq: binary(0x61), lt: binary(0x63), ge: binary(0x66),
  abs: unary(0x99), ceil: unary(0x9b), floor: unary(0x9c),
  add: binary(0xa0), sub: binary(0xa1), mul: binary(0xa2), div: binary(0xa3),
  fromI32: unary(0xb7), fromI64: unary(0xb9),
};

export const v128 = {
  load: load([0xfd, 0x00]),
  store: store([0xfd, 0x0b]),
  splatByte: unary([0xfd, 0x0f]),
};

export const select = (condition: Code, yes: Code, no: Code): Code => [yes, no, condition, 0x1b];
export const drop = (value: Code): Code => [value, 0x1a];
export const plus = (value: Code, constant: number): Code =>
  constant === 0 ? value : i32.add(value, i32.const(constant));
export const masked = (value: Code, mask: number): Code => i32.and(value, i32.const(mask));

export function block(label: Label, body: Code, result: number = VOID): Code {
  return [0x02, result, { scope: label, body }];
}

export function loop(label: Label, body: Code): Code {
  return [0x03, VOID, { scope: label, body }];
}

const UNNAMED = Symbol();

/** V8 lays `yes` out first, so that is the arm for the common case. */
export function when(condition: Code, yes: Code, no: Code = [], result: number = VOID): Code {
  return [condition, 0x04, result, { scope: UNNAMED, body: [yes, 0x05, no] }];
}

export const unless = (condition: Code, body: Code): Code => when(condition, [], body);
export const branch = (label: Label, value: Code = []): Code => [value, 0x0c, label];
export const branchIf = (condition: Code, label: Label): Code => [condition, 0x0d, label];
export const leave = (result: Code = []): Code => [result, 0x0f];
export const UNREACHABLE: Code = 0x00;

/** Holes in `labels` go to `otherwise`. */
export function branchBy(index: Code, labels: Label[], otherwise: Label): Code {
  const table = Array.from(labels, (label) => label ?? otherwise);
  return [index, 0x0e, unsigned(table.length), table, otherwise];
}

/** Runs the case with this index. Each case must end by branching away. */
export function choose(index: Code, cases: Code[]): Code {
  const labels = cases.map(() => Symbol());
  const chosen = branchBy(index, labels, labels[0]);
  return cases.reduce((inner, body, i) => [block(labels[i], inner), body], chosen);
}

export const call = (index: number, ...args: Code[]): Code => [args, 0x10, index];

/** Calls a function of the module's first type, from its table. */
export const callIndirect = (index: Code, ...args: Code[]): Code => [args, index, 0x11, 0, 0];

export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  if (value >= -0x40 && value < 0x40) return value & 0x7f;
  const bytes = [];
  for (; value < -0x40 || value >= 0x40; value = Math.floor(value / 0x80)) {
    bytes.push((value & 0x7f) | 0x80);
  }
  bytes.push(value & 0x7f);
  return bytes;
}
