import { Major } from './instructions/opcode';

const RESERVED = 0;
const EBREAK = 0x0010_0073;
const RA = 1;
const SP = 2;

/** The 32-bit instruction that a compressed one stands for; 0, which is illegal, if none. */
export function expand(parcel: number): number {
  const field = (high: number, low: number): number =>
    (parcel >> low) & ((1 << (high - low + 1)) - 1);
  /** Bit 12 of the parcel, and each one below it in turn, goes to the next position named. */
  const scatter = (...positions: (number | null)[]): number =>
    positions.reduce<number>(
      (sum, to, i) => (to === null ? sum : sum | (field(12 - i, 12 - i) << to)),
      0,
    );
  const signed = (value: number, bits: number): number => (value << (32 - bits)) >> (32 - bits);
  const _ = null;

  const rd = field(11, 7);
  const rs2 = field(6, 2);
  // Three-bit register fields name x8 to x15.
  const upper = 8 + field(9, 7);
  const lower = 8 + field(4, 2);
  const sixBits = (field(12, 12) << 5) | rs2;
  const small = signed(sixBits, 6);
  const wordOffset = scatter(5, 4, 3, _, _, _, 2, 6);
  const doubleOffset = scatter(5, 4, 3, _, _, _, 7, 6);
  const loadFromStack = scatter(5, _, _, _, _, _, 4, 3, 8, 7, 6);
  const storeToStack = scatter(5, 4, 3, 8, 7, 6);

  // In octal: the quadrant, then funct3.
  switch ((field(1, 0) << 3) | field(15, 13)) {
    case 0o00: {
      const offset = scatter(5, 4, 9, 8, 7, 6, 2, 3);
      return offset === 0 ? RESERVED : iType(Major.Immediate, 0, lower, SP, offset);
    }
    case 0o01:
      return iType(Major.LoadFloat, 3, lower, upper, doubleOffset);
    case 0o02:
      return iType(Major.Load, 2, lower, upper, wordOffset);
    case 0o03:
      return iType(Major.Load, 3, lower, upper, doubleOffset);
    case 0o05:
      return sType(Major.StoreFloat, 3, upper, lower, doubleOffset);
    case 0o06:
      return sType(Major.Store, 2, upper, lower, wordOffset);
    case 0o07:
      return sType(Major.Store, 3, upper, lower, doubleOffset);

    case 0o10:
      return iType(Major.Immediate, 0, rd, rd, small);
    case 0o11:
      return rd === 0 ? RESERVED : iType(Major.ImmediateWord, 0, rd, rd, small);
    case 0o12:
      return iType(Major.Immediate, 0, rd, 0, small);
    case 0o13: {
      if (small === 0) return RESERVED;
      if (rd !== SP) return Major.Lui | (rd << 7) | (small << 12);
      const adjustment = signed(scatter(9, _, _, _, _, _, 4, 6, 8, 7, 5), 10);
      return iType(Major.Immediate, 0, SP, SP, adjustment);
    }
    case 0o14:
      if (field(11, 10) === 2) return iType(Major.Immediate, 7, upper, upper, small);
      if (field(11, 10) === 3)
        return twoRegisters((field(12, 12) << 2) | field(6, 5), upper, lower);
      return iType(Major.Immediate, 5, upper, upper, sixBits | (field(10, 10) << 10));
    case 0o15:
      return jump(signed(scatter(11, 4, 9, 8, 10, 6, 7, 3, 2, 1, 5), 12));
    case 0o16:
    case 0o17:
      return branchOnZero(
        field(13, 13),
        upper,
        signed(scatter(8, 4, 3, _, _, _, 7, 6, 2, 1, 5), 9),
      );

    case 0o20:
      return iType(Major.Immediate, 1, rd, rd, sixBits);
    case 0o21:
      return iType(Major.LoadFloat, 3, rd, SP, loadFromStack);
    case 0o22:
      if (rd === 0) return RESERVED;
      return iType(Major.Load, 2, rd, SP, scatter(5, _, _, _, _, _, 4, 3, 2, 7, 6));
    case 0o23:
      return rd === 0 ? RESERVED : iType(Major.Load, 3, rd, SP, loadFromStack);
    case 0o24: {
      const addsOrLinks = field(12, 12) === 1;
      if (rs2 !== 0) return iType(Major.Register, 0, rd, addsOrLinks ? rd : 0, rs2);
      if (rd !== 0) return iType(Major.Jalr, 0, addsOrLinks ? RA : 0, rd, 0);
      return addsOrLinks ? EBREAK : RESERVED;
    }
    case 0o25:
      return sType(Major.StoreFloat, 3, SP, rs2, storeToStack);
    case 0o26:
      return sType(Major.Store, 2, SP, rs2, scatter(5, 4, 3, 2, 7, 6));
    case 0o27:
      return sType(Major.Store, 3, SP, rs2, storeToStack);
    default:
      return RESERVED;
  }
}

/** sub, xor, or, and, subw and addw, as major opcode, funct3 and funct7. */
const TWO_REGISTER_FORMS = [
  [Major.Register, 0, 32],
  [Major.Register, 4, 0],
  [Major.Register, 6, 0],
  [Major.Register, 7, 0],
  [Major.RegisterWord, 0, 32],
  [Major.RegisterWord, 0, 0],
];

function twoRegisters(form: number, rd: number, rs2: number): number {
  if (form >= TWO_REGISTER_FORMS.length) return RESERVED;
  const [major, funct3, funct7] = TWO_REGISTER_FORMS[form];
  return iType(major, funct3, rd, rd, (funct7 << 5) | rs2);
}

/** Also makes the R type, whose funct7 and rs2 lie where the immediate does. */
function iType(major: number, funct3: number, rd: number, rs1: number, imm: number): number {
  return major | (rd << 7) | (funct3 << 12) | (rs1 << 15) | (imm << 20);
}

function sType(major: number, funct3: number, rs1: number, rs2: number, imm: number): number {
  return iType(major, funct3, imm & 31, rs1, (imm & ~31) | rs2);
}

function branchOnZero(funct3: number, rs1: number, offset: number): number {
  // The offset is short, so bits 11 and 12 both hold its sign.
  return sType(Major.Branch, funct3, rs1, 0, offset | (offset >>> 31));
}

function jump(offset: number): number {
  return Major.Jal | (offset & 0x800f_f000) | ((offset & 0x800) << 9) | ((offset & 0x7fe) << 20);
}
