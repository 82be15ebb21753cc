import { illegal, Major, type Opcode, type Pattern, pattern, withRs2 } from './opcode';

export const ILLEGAL: Opcode = {
  kind: 'system',
  name: '(illegal)',
  format: 'none',
  mask: 0,
  match: 0,
  execute(_, i) {
    throw illegal(i);
  },
};

/** Stands for an instruction of an extension that the machine lacks. */
export function unsupported(extension: string, { mask, match }: Pattern): Opcode {
  return {
    kind: 'system',
    name: `(extension ${extension})`,
    format: 'none',
    mask,
    match,
    execute(hart, i) {
      if (!hart.board.stopAtUnsupported(hart, i.encoding, extension)) throw illegal(i);
      hart.nextPc = hart.pc;
    },
  };
}

const bits = (mask: number, match: number): Pattern => ({ mask: mask | 0, match: match | 0 });

const floatTransfers = (...widths: number[]): Pattern[] =>
  widths.flatMap((width) => [pattern(Major.LoadFloat, width), pattern(Major.StoreFloat, width)]);

/** In single and in double precision. */
const floatOperation = (funct5: number, funct3?: number): Pattern => {
  const { mask, match } = pattern(Major.Float, funct3, funct5 << 2);
  return { mask: mask & ~(1 << 25), match };
};

/** Arithmetic and fused multiply-adds in another precision, and conversions from it. */
const floatFormat = (field: number): Pattern[] => [
  bits(0x0600_007f, (field << 25) | Major.Float),
  bits(0x0600_0073, (field << 25) | Major.MultiplyAdd),
  withRs2(floatOperation(8), field),
];

/** Where the standard extensions have their instructions. Not every match is a valid one. */
const EXTENSIONS: Record<string, Pattern[]> = {
  V: [pattern(Major.Vector), ...floatTransfers(0, 5, 6, 7)],
  Q: [...floatFormat(3), ...floatTransfers(4)],
  H: [bits(0xbe00_7fff, 0x2200_0073), bits(0xf000_707f, 0x6000_4073)],
  Zfh: [...floatFormat(2), ...floatTransfers(1)],
  Zfa: [
    withRs2(floatOperation(30, 0), 1),
    withRs2(floatOperation(24, 1), 8),
    ...[2, 3].map((funct3) => floatOperation(5, funct3)),
    ...[4, 5].flatMap((field) => [floatOperation(20, field), withRs2(floatOperation(8), field)]),
  ],
  Zicond: [5, 7].map((funct3) => pattern(Major.Register, funct3, 7)),
  Zicbom: [0, 1, 2].map((code) => bits(0xfff0_7fff, (code << 20) | 0x200f)),
  Zicboz: [bits(0xfff0_7fff, 0x0040_200f)],
  Zimop: [bits(0xb000_707f, 0x8000_4073)],
  Zawrs: [bits(0xfeff_ffff, 0x00d0_0073)],
  Zabha: [0, 1].map((funct3) => pattern(Major.Atomic, funct3)),
  Zacas: [2, 3, 4].map((funct3) => bits(0xf800_707f, 0x2800_002f | (funct3 << 12))),
  Zbkb: [
    ...[4, 7].map((funct3) => pattern(Major.Register, funct3, 4)),
    pattern(Major.RegisterWord, 4, 4),
    bits(0xfff0_707f, 0x6870_5013),
  ],
  Zbkx: [2, 4].map((funct3) => pattern(Major.Register, funct3, 0x14)),
  Zkn: [
    ...[0x19, 0x1b, 0x1d, 0x1f, 0x3f].map((funct7) => pattern(Major.Register, 0, funct7)),
    pattern(Major.Immediate, 1, 0x18),
    bits(0xff80_707f, 0x1000_1013),
  ],
  Svinval: [bits(0xfe00_7fff, 0x1600_0073), bits(0xffef_ffff, 0x1800_0073)],
  // These are compressed encodings that have no expansion here.
  Zcb: [bits(0xf003, 0x8000), bits(0xfc43, 0x9c41)],
};

export const UNSUPPORTED: Opcode[] = Object.entries(EXTENSIONS).flatMap(([extension, patterns]) =>
  patterns.map((each) => unsupported(extension, each)),
);
