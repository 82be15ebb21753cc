import type { Hart } from '../hart';
import { RESERVED_ADDRESS, RESERVED_VALUE } from '../layout';
import { load, store } from '../mmu';
import { Access, Exception, Fault } from '../privileged';
import type { AccessSize } from '../ram';
import { type Instruction, Major, type Opcode, type Pattern, pattern } from './opcode';

/** V8 inlines `asIntN` only where the width is a constant. */
export function signExtend(value: bigint, size: AccessSize): bigint {
  if (size === 8) return BigInt.asIntN(64, value);
  if (size === 4) return BigInt.asIntN(32, value);
  return size === 2 ? BigInt.asIntN(16, value) : BigInt.asIntN(8, value);
}

function loadOpcode(name: string, size: AccessSize, signed: boolean): Opcode {
  return {
    kind: 'load',
    name,
    format: 'load',
    ...pattern(Major.Load, Math.log2(size) + (signed ? 0 : 4)),
    size,
    signed,
    execute(hart, i) {
      const value = load(hart, hart.address(i.rs1, i.imm), size);
      hart.x[i.rd] = signed && size < 8 ? signExtend(value, size) : value;
    },
  };
}

function storeOpcode(name: string, size: AccessSize): Opcode {
  return {
    kind: 'store',
    name,
    format: 'store',
    ...pattern(Major.Store, Math.log2(size)),
    size,
    execute: (hart, i) => store(hart, hart.address(i.rs1, i.imm), size, hart.x[i.rs2]),
  };
}

function alignedAddress(hart: Hart, i: Instruction, size: AccessSize, cause: number): number {
  const address = hart.address(i.rs1, 0);
  if (address & (size - 1)) throw new Fault(cause, hart.exact(address));
  return address;
}

/** Both operands arrive sign-extended, which keeps their unsigned order too. */
type Combine = (old: bigint, operand: bigint) => bigint;
const below = (a: bigint, b: bigint): boolean => BigInt.asUintN(64, a) < BigInt.asUintN(64, b);

const OPERATIONS: [name: string, funct5: number, combine: Combine][] = [
  ['amoadd', 0, (a, b) => a + b],
  ['amoswap', 1, (_, b) => b],
  ['amoxor', 4, (a, b) => a ^ b],
  ['amoor', 8, (a, b) => a | b],
  ['amoand', 12, (a, b) => a & b],
  ['amomin', 16, (a, b) => (a < b ? a : b)],
  ['amomax', 20, (a, b) => (a < b ? b : a)],
  ['amominu', 24, (a, b) => (below(a, b) ? a : b)],
  ['amomaxu', 28, (a, b) => (below(a, b) ? b : a)],
];

function atomics(size: 4 | 8, suffix: string): Opcode[] {
  // One hart runs at a time, so the ordering bits below funct5 mean nothing here.
  const bits = (funct5: number, alsoZero = 0): Pattern => {
    const { mask, match } = pattern(Major.Atomic, Math.log2(size), funct5 << 2);
    return { mask: (mask & ~(3 << 25)) | alsoZero, match };
  };
  const common = { format: 'atomic', size } as const;
  return [
    {
      ...common,
      ...bits(2, 31 << 20),
      kind: 'load-reserved',
      name: `lr.${suffix}`,
      signed: true,
      execute(hart, i) {
        const address = alignedAddress(hart, i, size, Exception.LoadMisaligned);
        hart.x[RESERVED_VALUE] = signExtend(load(hart, address, size), size);
        hart.x[RESERVED_ADDRESS] = hart.x[i.rs1];
        hart.x[i.rd] = hart.x[RESERVED_VALUE];
      },
    },
    {
      ...common,
      ...bits(3),
      kind: 'store-conditional',
      name: `sc.${suffix}`,
      // As on QEMU, it succeeds if the reserved word still holds the value that was loaded.
      execute(hart, i) {
        let succeeds = false;
        if (hart.x[i.rs1] === hart.x[RESERVED_ADDRESS]) {
          const address = alignedAddress(hart, i, size, Exception.StoreMisaligned);
          const old = signExtend(load(hart, address, size, Access.Store), size);
          succeeds = old === hart.x[RESERVED_VALUE];
          if (succeeds) store(hart, address, size, hart.x[i.rs2]);
        }
        hart.dropReservation();
        hart.x[i.rd] = succeeds ? 0n : 1n;
      },
    },
    ...OPERATIONS.map(([name, funct5, combine]): Opcode => ({
      ...common,
      ...bits(funct5),
      kind: 'atomic',
      name: `${name}.${suffix}`,
      combine,
      execute(hart, i) {
        const address = alignedAddress(hart, i, size, Exception.StoreMisaligned);
        const old = signExtend(load(hart, address, size, Access.Store), size);
        store(hart, address, size, combine(old, signExtend(hart.x[i.rs2], size)));
        hart.x[i.rd] = old;
      },
    })),
  ];
}

export const MEMORY: Opcode[] = [
  loadOpcode('lb', 1, true),
  loadOpcode('lh', 2, true),
  loadOpcode('lw', 4, true),
  loadOpcode('ld', 8, true),
  loadOpcode('lbu', 1, false),
  loadOpcode('lhu', 2, false),
  loadOpcode('lwu', 4, false),
  storeOpcode('sb', 1),
  storeOpcode('sh', 2),
  storeOpcode('sw', 4),
  storeOpcode('sd', 8),
  ...atomics(4, 'w'),
  ...atomics(8, 'd'),
];
