import type { Registers } from '../hart';
import { type Instruction, Major, type Opcode, pattern } from './opcode';

function branch(
  name: string,
  funct3: number,
  taken: (registers: Registers, instruction: Instruction) => boolean,
): Opcode {
  return {
    kind: 'branch',
    name,
    format: 'branch',
    ...pattern(Major.Branch, funct3),
    taken,
    execute(hart, i) {
      if (taken(hart, i)) hart.nextPc = hart.pc + i.imm;
    },
  };
}

export const CONTROL: Opcode[] = [
  branch('beq', 0, ({ x }, i) => x[i.rs1] === x[i.rs2]),
  branch('bne', 1, ({ x }, i) => x[i.rs1] !== x[i.rs2]),
  branch('blt', 4, ({ x }, i) => x[i.rs1] < x[i.rs2]),
  branch('bge', 5, ({ x }, i) => x[i.rs1] >= x[i.rs2]),
  branch('bltu', 6, ({ unsigned }, i) => unsigned[i.rs1] < unsigned[i.rs2]),
  branch('bgeu', 7, ({ unsigned }, i) => unsigned[i.rs1] >= unsigned[i.rs2]),
  {
    kind: 'auipc',
    name: 'auipc',
    format: 'upper',
    ...pattern(Major.Auipc),
    execute: (hart, i) => hart.setNumber(i.rd, hart.pc + i.imm),
  },
  {
    kind: 'jal',
    name: 'jal',
    format: 'jump',
    ...pattern(Major.Jal),
    execute(hart, i) {
      hart.setNumber(i.rd, hart.nextPc);
      hart.nextPc = hart.pc + i.imm;
    },
  },
  {
    kind: 'jalr',
    name: 'jalr',
    format: 'load',
    ...pattern(Major.Jalr, 0),
    execute(hart, i) {
      const target = hart.address(i.rs1, i.imm);
      hart.setNumber(i.rd, hart.nextPc);
      hart.nextPc = target - (target & 1);
    },
  },
];
