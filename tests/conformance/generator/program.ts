import {
  LANDING,
  MACHINE,
  NEVER,
  PAGE,
  previousMode,
  PTE,
  pte,
  RAM,
  SLOT_SIZE,
  SLOTS,
  TRAP_HANDLER,
  USER,
  USER_ALIAS,
} from './board';
import { assemble, op } from './encode';
import { FIELDS, RECORD_SIZE, REGISTERS, WATCHES } from './harness';
import { Random, u64 } from './random';

export const CASES_PER_PROGRAM = 32;
export const PROGRAMS_PER_BATCH = 250;
const DATA_SIZE = 3 * PAGE;
const CODE_PER_CASE = 1024;

/** The last PMP entry opens all memory to every mode. */
const QUIET_STATE = {
  mtvec: TRAP_HANDLER,
  stvec: LANDING,
  sepc: LANDING + 64,
  mtimecmp: NEVER,
  stimecmp: NEVER,
  pmpaddr15: 2n ** 54n - 1n,
  pmpcfg2: 0x1fn << 56n,
};

/** A program's own memory: data, three page tables, and room for each case's code. */
class Slot {
  bytes = Buffer.alloc(SLOT_SIZE);

  constructor(number, random) {
    this.data = SLOTS + (number % PROGRAMS_PER_BATCH) * SLOT_SIZE;
    this.tables = [2, 1, 0].map((page) => this.data + DATA_SIZE + page * PAGE);
    this.code = this.data + DATA_SIZE + 3 * PAGE;
    this.satp = (8n << 60n) | BigInt(this.tables[2] / PAGE);
    for (let at = 0; at < DATA_SIZE; at += 8) this.poke(this.data + at, random.operand());
    const open = PTE.V | PTE.R | PTE.W | PTE.X | PTE.A | PTE.D;
    this.poke(this.tables[2] + 2 * 8, pte(RAM, open));
    this.poke(this.tables[2] + 3 * 8, pte(RAM, open | PTE.U));
  }

  poke(address, value) {
    this.bytes.writeBigUInt64LE(u64(value), address - this.data);
  }
}

/**
 * `makeCase(random, { slot, index, pc })` returns `{ title, code, mode?, state?, watch? }`. The
 * code starts at `pc` and is followed by `ecall`. `state` names registers and CSRs; the other
 * registers are random. `watch` lists addresses whose doublewords are compared afterwards.
 */
export function buildProgram(number, makeCase, count = CASES_PER_PROGRAM) {
  const random = new Random(number);
  const slot = new Slot(number, random);
  const records = Buffer.alloc(count * RECORD_SIZE);

  const cases = Array.from({ length: count }, (_, index) => {
    // Every fourth case starts just short of a page's end.
    const pc = slot.code + (index + 1) * CODE_PER_CASE - 2 * random.below(12);
    const made = makeCase(random, { slot, index, pc });
    const { title, mode = MACHINE, watch = [] } = made;
    const code = [...made.code, op.ecall];
    assemble(code).copy(slot.bytes, pc - slot.data);

    const state = {
      ...QUIET_STATE,
      ...Object.fromEntries(REGISTERS.map((name) => [name, random.operand()])),
      ...Object.fromEntries(WATCHES.map((name, n) => [name, watch[n] ?? slot.data])),
      mepc: mode === USER && made.state?.satp ? pc + USER_ALIAS : pc,
      ...made.state,
      mstatus: (made.state?.mstatus ?? 0n) | previousMode(mode),
    };
    FIELDS.forEach((name, n) =>
      records.writeBigUInt64LE(u64(state[name] ?? 0), index * RECORD_SIZE + 8 * n),
    );
    return { title, mode, pc, code, watch, given: made.state ?? {} };
  });
  return { number, slot, records, cases };
}
