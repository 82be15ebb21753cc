import type { Instruction } from '../cpu/instructions/opcode';
import { RESERVED_ADDRESS, RESERVED_VALUE } from '../cpu/layout';
import type { AccessSize } from '../cpu/ram';
import { locate } from './emit-address';
import { Local, registerAddress } from './frame';
import { fetch64, read, save64, type Site } from './site';
import { type Binary, type Code, get, i64, select, set, when } from './wasm';

const SIGNED_LOADS = { 1: i64.load8s, 2: i64.load16s, 4: i64.load32s, 8: i64.load };
const UNSIGNED_LOADS = { 1: i64.load8u, 2: i64.load16u, 4: i64.load32u, 8: i64.load };
const STORES = { 1: i64.store8, 2: i64.store16, 4: i64.store32, 8: i64.store };

const OFFSET = get(Local.Offset);
const ADDRESS_SLOT = registerAddress(RESERVED_ADDRESS);
const VALUE_SLOT = registerAddress(RESERVED_VALUE);

export function emitLoad(site: Site, i: Instruction, size: AccessSize, signed: boolean): Code {
  const value = (signed ? SIGNED_LOADS : UNSIGNED_LOADS)[size](OFFSET);
  const reserves = i.opcode.kind === 'load-reserved';
  return [
    locate(site, i, size, false),
    reserves ? [save64(VALUE_SLOT, value), save64(ADDRESS_SLOT, read(i.rs1))] : [],
    site.write(i.rd, value),
  ];
}

export function emitStore(site: Site, i: Instruction, size: AccessSize): Code {
  return [locate(site, i, size, true), STORES[size](OFFSET, read(i.rs2))];
}

export function emitStoreConditional(site: Site, i: Instruction, size: AccessSize): Code {
  const differences = i64.or(
    i64.xor(read(i.rs1), fetch64(ADDRESS_SLOT)),
    i64.xor(SIGNED_LOADS[size](OFFSET), fetch64(VALUE_SLOT)),
  );
  return [
    locate(site, i, size, true),
    set(Local.B, i64.extendU(i64.ne(differences, i64.const(0)))),
    when(i64.eqz(get(Local.B)), STORES[size](OFFSET, read(i.rs2))),
    save64(ADDRESS_SLOT, i64.const(-1)),
    site.write(i.rd, get(Local.B)),
  ];
}

const keepIf =
  (compare: Binary): Binary =>
  (old, operand) =>
    select(compare(old, operand), old, operand);

const COMBINERS: Record<string, Binary> = {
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

export const knowsAtomic = (name: string): boolean => name.split('.')[0] in COMBINERS;

export function emitAtomic(site: Site, i: Instruction, size: AccessSize): Code {
  const combine = COMBINERS[i.opcode.name.split('.')[0]];
  const operand = size === 4 ? i64.extend32s(read(i.rs2)) : read(i.rs2);
  return [
    locate(site, i, size, true),
    set(Local.B, SIGNED_LOADS[size](OFFSET)),
    STORES[size](OFFSET, combine(get(Local.B), operand)),
    site.write(i.rd, get(Local.B)),
  ];
}
