import { OPCODES } from '../../cpu/decode';
import type { Instruction, Opcode } from '../../cpu/instructions/opcode';
import { type Binary, i64 } from '../wasm/code';
import { ARITHMETIC } from './arithmetic';
import { csrOperationName, csrOperations } from './csr';
import { memoryOperation } from './memory';
import type { Operation } from './operands';

export const CONDITIONS: Record<string, Binary> = {
  beq: i64.eq,
  bne: i64.ne,
  blt: i64.ltS,
  bge: i64.geS,
  bltu: i64.ltU,
  bgeu: i64.geU,
};

/** All that the fast engine can run besides jumps and branches. The reference runs the rest. */
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map([
  ...OPCODES.flatMap((opcode): [string, Operation][] => {
    const operation = operationFor(opcode);
    return operation ? [[opcode.name, operation]] : [];
  }),
  ...csrOperations(),
]);

export function operationName(instruction: Instruction): string {
  const { kind, name } = instruction.opcode;
  return kind === 'csr' ? csrOperationName(instruction) : name;
}

export function isControl({ opcode: { kind } }: Instruction): boolean {
  return kind === 'branch' || kind === 'jal' || kind === 'jalr';
}

function operationFor(opcode: Opcode): Operation | undefined {
  switch (opcode.kind) {
    case 'arithmetic': {
      const compute = ARITHMETIC.get(opcode.name);
      return compute && ((o) => o.write(compute(o.first, o.operand)));
    }
    case 'auipc':
      return (o) => o.write(i64.add(o.pc, o.operand));
    case 'fence':
      return () => [];
    default:
      return memoryOperation(opcode);
  }
}
