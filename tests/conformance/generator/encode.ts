// Encodings straight from the manual. They share nothing with the emulator's table on purpose.

const field = (value, high, low, at) => ((value >> low) & (2 ** (high - low + 1) - 1)) << at;

/** Scatters an immediate over an instruction: `[high, low, at]` for each piece. */
const scatter = (value, pieces) => pieces.reduce((bits, piece) => bits | field(value, ...piece), 0);

const base = (opcode, funct3 = 0, funct7 = 0) => opcode | (funct3 << 12) | (funct7 << 25);
const typeR = (bits) => (rd, rs1, rs2) => bits | (rd << 7) | (rs1 << 15) | (rs2 << 20);
const typeI = (bits) => (rd, rs1, immediate) => bits | (rd << 7) | (rs1 << 15) | (immediate << 20);
const typeU = (bits) => (rd, immediate) => bits | (rd << 7) | (immediate << 12);

const typeS = (bits) => (rs2, rs1, offset) =>
  typeR(bits)(offset & 31, rs1, rs2) | field(offset, 11, 5, 25);

// prettier-ignore
const typeB = (bits) => (rs1, rs2, offset) =>
  typeR(bits)(0, rs1, rs2) | scatter(offset, [[12, 12, 31], [10, 5, 25], [4, 1, 8], [11, 11, 7]]);

/** Names listed in the order of their funct3; a dash is a gap. */
function family(type, opcode, names, funct7 = 0) {
  const entries = names
    .split(' ')
    .map((name, funct3) => [name, type(base(opcode, funct3, funct7))]);
  return Object.fromEntries(entries.filter(([name]) => name !== '-'));
}

export const REGISTER_OPS = {
  ...family(typeR, 0x33, 'add sll slt sltu xor srl or and'),
  ...family(typeR, 0x33, 'sub - - - - sra', 0x20),
  ...family(typeR, 0x33, 'mul mulh mulhsu mulhu div divu rem remu', 1),
  ...family(typeR, 0x3b, 'addw sllw - - - srlw'),
  ...family(typeR, 0x3b, 'subw - - - - sraw', 0x20),
  ...family(typeR, 0x3b, 'mulw - - - divw divuw remw remuw', 1),
  ...family(typeR, 0x33, '- - sh1add - sh2add - sh3add', 0x10),
  ...family(typeR, 0x3b, '- - sh1add.uw - sh2add.uw - sh3add.uw', 0x10),
  ...family(typeR, 0x3b, 'add.uw', 4),
  ...family(typeR, 0x33, '- - - - xnor - orn andn', 0x20),
  ...family(typeR, 0x33, '- clmul clmulr clmulh min minu max maxu', 5),
  ...family(typeR, 0x33, '- rol - - - ror', 0x30),
  ...family(typeR, 0x3b, '- rolw - - - rorw', 0x30),
  ...family(typeR, 0x33, '- bclr - - - bext', 0x24),
  ...family(typeR, 0x33, '- binv', 0x34),
  ...family(typeR, 0x33, '- bset', 0x14),
};
export const IMMEDIATE_OPS = {
  ...family(typeI, 0x13, 'addi - slti sltiu xori - ori andi'),
  ...family(typeI, 0x1b, 'addiw'),
};
export const SHIFTS = {
  ...family(typeI, 0x13, '- slli - - - srli'),
  ...family(typeI, 0x13, '- - - - - srai', 0x20),
  ...family(typeI, 0x1b, '- slliw - - - srliw'),
  ...family(typeI, 0x1b, '- - - - - sraiw', 0x20),
  ...family(typeI, 0x1b, '- slli.uw', 4),
  ...family(typeI, 0x13, '- - - - - rori', 0x30),
  ...family(typeI, 0x1b, '- - - - - roriw', 0x30),
  ...family(typeI, 0x13, '- bclri - - - bexti', 0x24),
  ...family(typeI, 0x13, '- binvi', 0x34),
  ...family(typeI, 0x13, '- bseti', 0x14),
};
// prettier-ignore
export const UNARY_OPS = Object.fromEntries(Object.entries({
  clz: 0x60001013, ctz: 0x60101013, cpop: 0x60201013, 'sext.b': 0x60401013, 'sext.h': 0x60501013,
  clzw: 0x6000101b, ctzw: 0x6010101b, cpopw: 0x6020101b, 'zext.h': 0x0800403b,
  'orc.b': 0x28705013, rev8: 0x6b805013,
}).map(([name, bits]) => [name, (rd, rs1) => typeR(bits)(rd, rs1, 0)]));
export const UPPER_OPS = { lui: typeU(0x37), auipc: typeU(0x17) };
export const LOADS = family(typeI, 0x03, 'lb lh lw ld lbu lhu lwu');
export const STORES = family(typeS, 0x23, 'sb sh sw sd');
export const FLOAT_TRANSFERS = {
  ...family(typeI, 0x07, '- - flw fld'),
  ...family(typeS, 0x27, '- - fsw fsd'),
};
export const BRANCHES = family(typeB, 0x63, 'beq bne - - blt bge bltu bgeu');
export const CSR_OPS = family(typeI, 0x73, '- csrrw csrrs csrrc - csrrwi csrrsi csrrci');

export const AMO = {
  add: 0,
  swap: 1,
  xor: 4,
  or: 8,
  and: 12,
  min: 16,
  max: 20,
  minu: 24,
  maxu: 28,
};
export const LR = 2;
export const SC = 3;

/** `size` is 4 or 8, and `ordering` holds the aq and rl bits. */
export const atomic = (funct5, size, rd, rs1, rs2, ordering = 0) =>
  typeR(base(0x2f, Math.log2(size), (funct5 << 2) | ordering))(rd, rs1, rs2);

/** `format` is 0 for single precision and 1 for double. `funct3` is often the rounding mode. */
export const floatOperation = (funct5, format, funct3, rd, rs1, rs2) =>
  typeR(base(0x53, funct3, (funct5 << 2) | format))(rd, rs1, rs2);

/** `kind` is 0 to 3, for fmadd, fmsub, fnmsub and fnmadd. */
export const fused = (kind, format, rounding, rd, rs1, rs2, rs3) =>
  typeR(base(0x43 + 4 * kind, rounding, (rs3 << 2) | format))(rd, rs1, rs2);

export const op = {
  ...REGISTER_OPS,
  ...IMMEDIATE_OPS,
  ...SHIFTS,
  ...UNARY_OPS,
  ...FLOAT_TRANSFERS,
  ...UPPER_OPS,
  ...LOADS,
  ...STORES,
  ...BRANCHES,
  ...CSR_OPS,
  // prettier-ignore
  jal: (rd, offset) =>
    0x6f | (rd << 7) | scatter(offset, [[20, 20, 31], [10, 1, 21], [11, 11, 20], [19, 12, 12]]),
  jalr: typeI(0x67),
  csrr: (rd, csr) => CSR_OPS.csrrs(rd, 0, csr),
  csrw: (csr, rs1) => CSR_OPS.csrrw(0, rs1, csr),
  toFloat: (rd, rs1) => floatOperation(30, 1, 0, rd, rs1, 0),
  fromFloat: (rd, rs1) => floatOperation(28, 1, 0, rd, rs1, 0),
  sfence: (rs1, rs2) => typeR(base(0x73, 0, 9))(0, rs1, rs2),
  fence: (orders) => typeI(0x0f)(0, 0, orders),
  fenceI: 0x0000100f,
  ecall: 0x00000073,
  ebreak: 0x00100073,
  sret: 0x10200073,
  mret: 0x30200073,
  wfi: 0x10500073,
};

// prettier-ignore
export const compressed = {
  nop: 0x0001,
  ebreak: 0x9002,
  jr: (rs1) => 0x8002 | (rs1 << 7),
  jalr: (rs1) => 0x9002 | (rs1 << 7),
  j: (offset) => 0xa001 | scatter(offset,
    [[11, 11, 12], [4, 4, 11], [9, 8, 9], [10, 10, 8], [6, 6, 7], [7, 7, 6], [3, 1, 3], [5, 5, 2]]),
  branch: (ifZero, rs1, offset) => (ifZero ? 0xc001 : 0xe001) | ((rs1 - 8) << 7) |
    scatter(offset, [[8, 8, 12], [4, 3, 10], [7, 6, 5], [2, 1, 3], [5, 5, 2]]),
};

export const sizeOf = (instruction) => ((instruction & 3) === 3 ? 4 : 2);
export const lengthOf = (code) => code.reduce((sum, instruction) => sum + sizeOf(instruction), 0);

export function assemble(code) {
  const bytes = Buffer.alloc(lengthOf(code));
  let at = 0;
  for (const instruction of code)
    at = bytes.writeUIntLE(instruction >>> 0, at, sizeOf(instruction));
  return bytes;
}
