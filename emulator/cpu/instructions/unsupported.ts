import { illegal, Major, type Opcode } from './opcode';

const UNMATCHED = { format: 'none', mask: 0, match: 0 } as const;

export const ILLEGAL: Opcode = {
  ...UNMATCHED,
  kind: 'system',
  name: '(illegal)',
  execute(_, i) {
    throw illegal(i);
  },
};

export const FLOATING_POINT: Opcode = {
  ...UNMATCHED,
  kind: 'system',
  name: '(floating point)',
  execute(hart, i) {
    if (!hart.board.stopAtUnsupported(hart, i.encoding)) throw illegal(i);
    hart.nextPc = hart.pc;
  },
};

const FUSED_MULTIPLY_ADD = [0x43, 0x47, 0x4b, 0x4f];
const OPERATE = 0x53;

/** Whether the word is an instruction of the F or D extension. */
export function isFloatingPoint(word: number): boolean {
  const major = word & 0x7f;
  const funct3 = (word >> 12) & 7;
  if (major === Major.LoadFloat || major === Major.StoreFloat) return funct3 === 2 || funct3 === 3;

  const precision = (word >> 25) & 3;
  const rounds = funct3 !== 5 && funct3 !== 6;
  if (precision > 1 || !rounds) return false;
  if (major !== OPERATE) return FUSED_MULTIPLY_ADD.includes(major);

  const rs2 = (word >> 20) & 31;
  switch (word >>> 27) {
    case 0: // add
    case 1: // subtract
    case 2: // multiply
    case 3: // divide
      return true;
    case 4: // inject a sign
    case 20: // compare
      return funct3 <= 2;
    case 5: // minimum and maximum
      return funct3 <= 1;
    case 8: // convert between the precisions
      return rs2 === 1 - precision;
    case 11: // square root
      return rs2 === 0;
    case 24: // convert to an integer
    case 26: // convert from an integer
      return rs2 <= 3;
    case 28: // move to an integer register, and classify
      return rs2 === 0 && funct3 <= 1;
    case 30: // move from an integer register
      return rs2 === 0 && funct3 === 0;
    default:
      return false;
  }
}
