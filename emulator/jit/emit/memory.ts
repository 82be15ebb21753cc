import type { Opcode } from '../../cpu/instructions/opcode';
import { RESERVED_ADDRESS, RESERVED_VALUE } from '../../cpu/layout';
import type { AccessSize } from '../../cpu/ram';
import { type Binary, i64, set, when } from '../wasm/code';
import { keepIf } from './arithmetic';
import type { Operation } from './operands';
import { fetch64, Local, registerAddress, save64 } from './slots';

export const SIGNED_LOADS = { 1: i64.load8s, 2: i64.load16s, 4: i64.load32s, 8: i64.load };
const UNSIGNED_LOADS = { 1: i64.load8u, 2: i64.load16u, 4: i64.load32u, 8: i64.load };
const STORES = { 1: i64.store8, 2: i64.store16, 4: i64.store32, 8: i64.store };

const ADDRESS_SLOT = registerAddress(RESERVED_ADDRESS);
const VALUE_SLOT = registerAddress(RESERVED_VALUE);

const COMBINERS: Record<string, Binary | undefined> = {
  amoswap: (_, operand) => operand,
  amoadd: i64.add,
  amoxor: i64.xor,
  amoor: i64.or,
  amoand: i64.and,
  amomin: keepIf(i64.ltS),
  amomax: keepIf(i64.gtS),
  amominu: keepIf(i64.ltU),
  amomaxu: keepIf(i64.gtU),
};

export function memoryOperation(opcode: Opcode): Operation | undefined {
  switch (opcode.kind) {
    case 'load': {
      const load = (opcode.signed ? SIGNED_LOADS : UNSIGNED_LOADS)[opcode.size];
      return (o) => [o.locate(opcode.size, false), o.write(load(o.offset))];
    }
    case 'store':
      return (o) => [o.locate(opcode.size, true), STORES[opcode.size](o.offset, o.second)];
    case 'load-reserved':
      return loadReserved(opcode.size);
    case 'store-conditional':
      return storeConditional(opcode.size);
    case 'atomic': {
      const combine = COMBINERS[opcode.name.split('.')[0]];
      return combine && atomic(opcode.size, combine);
    }
    default:
      return undefined;
  }
}

function loadReserved(size: AccessSize): Operation {
  return (o) => [
    o.locate(size, false),
    set(Local.B, SIGNED_LOADS[size](o.offset)),
    save64(VALUE_SLOT, Local.B),
    save64(ADDRESS_SLOT, o.first),
    o.write(Local.B),
  ];
}

/** Without a reservation of its address, it fails before it translates anything. */
function storeConditional(size: AccessSize): Operation {
  return (o) => {
    const attempt = [
      o.locate(size, true),
      set(Local.B, i64.extendU(i64.ne(SIGNED_LOADS[size](o.offset), fetch64(VALUE_SLOT)))),
      when(i64.eqz(Local.B), STORES[size](o.offset, o.second)),
    ];
    return [
      when(i64.eq(o.first, fetch64(ADDRESS_SLOT)), attempt, set(Local.B, i64.const(1))),
      save64(ADDRESS_SLOT, i64.const(-1)),
      o.write(Local.B),
    ];
  };
}

function atomic(size: AccessSize, combine: Binary): Operation {
  return (o) => [
    o.locate(size, true),
    set(Local.B, SIGNED_LOADS[size](o.offset)),
    STORES[size](o.offset, combine(Local.B, size === 4 ? i64.extend32s(o.second) : o.second)),
    o.write(Local.B),
  ];
}
