import type { Instruction } from '../cpu/instructions/opcode';
import {
  GRANULE_SHIFT,
  GUARDS_AT,
  PAGE_SHIFT,
  PAGE_SIZE,
  RAM_BASE,
  RAM_END,
  RESERVED_ADDRESS,
  RESERVED_VALUE,
  TLB_ENTRIES,
  TLB_ENTRY_SHIFT,
} from '../cpu/layout';
import type { AccessSize } from '../cpu/ram';
import { directStart, Local, Mode, registerAddress } from './frame';
import { type Code, i32, i64, Op, VOID } from './wasm';
import type { Writer } from './writer';

const SIGNED_LOADS = { 1: i64.load8s, 2: i64.load16s, 4: i64.load32s, 8: i64.load };
const UNSIGNED_LOADS = { 1: i64.load8u, 2: i64.load16u, 4: i64.load32u, 8: i64.load };
const STORES = { 1: i64.store8, 2: i64.store16, 4: i64.store32, 8: i64.store };

/** Pushes a non-zero i32 if the TLB lacks the address in a local; `entry` gets the entry's address. */
export function probeTlb(
  code: Code,
  locals: { address: number; table: number; entry: number },
  size: number,
): void {
  code
    .get(locals.address)
    .op(i32.wrap)
    .int32(PAGE_SHIFT - TLB_ENTRY_SHIFT)
    .op(i32.shrU);
  code.int32((TLB_ENTRIES - 1) << TLB_ENTRY_SHIFT).op(i32.and);
  code.get(locals.table).op(i32.add).tee(locals.entry).access(i64.load);
  // The low bits of a misaligned address stay in, so that it matches no tag.
  code
    .get(locals.address)
    .int64(-PAGE_SIZE + size - 1)
    .op(i64.and, i64.ne);
}

/** After a hit, replaces the entry's address by the offset into RAM. */
export function followTlb(code: Code, locals: { address: number; entry: number }): void {
  code.get(locals.entry).int32(8).op(i32.add).access(i32.load);
  code.get(locals.address).op(i32.wrap, i32.add).set(locals.entry);
}

/** Puts the access's offset into RAM in a local, or bails out if it is anything but plain. */
function locate(
  w: Writer,
  { opcode, rs1, imm }: Instruction,
  size: AccessSize,
  writes: boolean,
): void {
  if (w.mode === Mode.Paged) {
    const table = writes ? Local.StoreTlb : Local.LoadTlb;
    const locals = { address: Local.A, table, entry: Local.Offset };
    w.read(rs1).int64(imm).op(i64.add).set(Local.A);
    w.bailIf(() => probeTlb(w, locals, size));
    followTlb(w, locals);
  } else {
    const start = directStart(w.mode);
    w.bailIf(() =>
      w
        .read(rs1)
        .int64(imm - start)
        .op(i64.add)
        .int64(RAM_END - size - start)
        .op(i64.gtU),
    );
    w.readLow(rs1)
      .int32(imm - RAM_BASE)
      .op(i32.add)
      .set(Local.Offset);
    if (opcode.format === 'atomic')
      w.bailIf(() =>
        w
          .get(Local.Offset)
          .int32(size - 1)
          .op(i32.and),
      );
  }
  if (!writes) return;
  w.bailIf(() => {
    w.get(Local.Offset).int32(GRANULE_SHIFT).op(i32.shrU);
    w.int32(GUARDS_AT).op(i32.add).access(i32.load8u);
  });
}

export function emitLoad(w: Writer, i: Instruction, size: AccessSize, signed: boolean): void {
  locate(w, i, size, false);
  w.get(Local.Offset).access((signed ? SIGNED_LOADS : UNSIGNED_LOADS)[size]);
  if (i.opcode.kind === 'load-reserved') {
    w.tee(Local.B);
    w.save(registerAddress(RESERVED_VALUE), () => w.get(Local.B));
    w.save(registerAddress(RESERVED_ADDRESS), () => w.read(i.rs1));
  }
  w.write(i.rd);
}

export function emitStore(w: Writer, i: Instruction, size: AccessSize): void {
  locate(w, i, size, true);
  w.get(Local.Offset).read(i.rs2).access(STORES[size]);
}

export function emitStoreConditional(w: Writer, i: Instruction, size: AccessSize): void {
  locate(w, i, size, true);
  w.read(i.rs1).fetch(i64.load, registerAddress(RESERVED_ADDRESS)).op(i64.xor);
  w.get(Local.Offset).access(SIGNED_LOADS[size]);
  w.fetch(i64.load, registerAddress(RESERVED_VALUE)).op(i64.xor, i64.or).tee(Local.B).op(i64.eqz);
  w.open(Op.if, VOID);
  w.get(Local.Offset).read(i.rs2).access(STORES[size]).close();
  w.save(registerAddress(RESERVED_ADDRESS), () => w.int64(-1));
  w.get(Local.B).int64(0).op(i64.ne, i64.extendU).write(i.rd);
}

const COMBINERS: Record<string, number> = {
  amoadd: i64.add,
  amoxor: i64.xor,
  amoor: i64.or,
  amoand: i64.and,
};
/** The comparison under which the old value stays. */
const KEEPERS: Record<string, number> = {
  amomin: i64.ltS,
  amomax: i64.gtS,
  amominu: i64.ltU,
  amomaxu: i64.gtU,
};

export function emitAtomic(w: Writer, i: Instruction, size: AccessSize): void {
  const [operation] = i.opcode.name.split('.');
  const [old, operand] = [Local.B, Local.C];
  locate(w, i, size, true);
  w.get(Local.Offset).access(SIGNED_LOADS[size]).set(old);
  w.read(i.rs2);
  if (size === 4) w.op(i64.extend32s);
  w.set(operand).get(Local.Offset);
  if (operation in COMBINERS) w.get(old).get(operand).op(COMBINERS[operation]);
  else if (operation === 'amoswap') w.get(operand);
  else w.get(old).get(operand).get(old).get(operand).op(KEEPERS[operation], Op.select);
  w.access(STORES[size]).get(old).write(i.rd);
}
