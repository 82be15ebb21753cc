// Tangled programs that run in S-mode with paging. They call functions in other pages, whose frames
// straddle pages, while the mappings change beneath them, with and without a fence.

import { RAM_BASE } from '../../../emulator/cpu/layout';
import * as encode from '../../conformance/generator/encode';
import { Random } from '../../conformance/generator/random';
import { anyOf, arithmetic, DATA, DATA_AT, FRAGMENTS, loop, tangle, times } from './tangle';

const { op, assemble } = encode;

const [RA, SP, ROUNDS, T0] = [1, 16, 17, 18];
const [SSTATUS, MSTATUS, MEPC, SATP, PMPCFG, PMPADDR] = [0x100, 0x300, 0x341, 0x180, 0x3a0, 0x3b0];
const SUPERVISOR_CSRS = [0x105, 0x140, 0x141, 0x142, 0x143];

// Page numbers within RAM. Each of the first 16 starts mapped to itself.
const [CODE, OTHER_CODE, STACK, ROOT, MIDDLE, LEAVES, PAGES] = [4, 6, 8, 10, 11, 12, 16];
const FUNCTIONS = 16;
const FUNCTION_BYTES = 512;
const [VALID, ALL_RIGHTS, USED] = [1, 0x0f, 0xc0];

const entry = (page, flags) => (RAM_BASE / 4096 + page) * 1024 + flags;

/** The address of a page of RAM, plus a small offset. */
const pointTo = (rd, page, offset = 0) => [
  op.lui(rd, page - (DATA_AT >> 12)),
  op.add(rd, rd, DATA),
  op.addi(rd, rd, offset),
];

/** `at` is where in RAM the call stands. */
function call(random, at, index) {
  const distance = CODE * 4096 + index * FUNCTION_BYTES - at;
  const upper = (distance + 0x800) >> 12;
  const lower = distance - upper * 4096;
  return random.pick([
    [op.jal(RA, distance)],
    [op.auipc(RA, upper), op.jalr(RA, RA, lower)],
    [op.auipc(T0, upper), op.addi(T0, T0, lower), op.jalr(RA, T0, 0)],
  ]);
}

function frameAccess(random) {
  const offset = 16 + random.pick([8, 8, 8, 4, 1]) * random.below(6);
  const table = random.chance(0.5) ? encode.LOADS : encode.STORES;
  return anyOf(random, table)(random.between(2, 15), SP, offset);
}

/** It calls only later functions, or itself until a count runs out. */
function makeFunction(random, index) {
  const start = CODE * 4096 + index * FUNCTION_BYTES;
  const code = [op.addi(SP, SP, -64), op.sd(RA, SP, 0), op.sd(2, SP, 8)];
  const callTo = (callee, ahead = 0) => call(random, start + 4 * (code.length + ahead), callee);
  for (let part = random.between(1, 9); part > 0; part--) {
    const kind = random.below(40);
    if (kind < 8 && index < FUNCTIONS - 1) {
      code.push(...callTo(random.between(index + 1, FUNCTIONS - 1)));
    } else if (kind < 10) {
      const again = callTo(index, 3);
      code.push(op.addi(2, 2, 1), op.andi(T0, 2, 3), op.beq(T0, 0, 4 + 4 * again.length), ...again);
    } else if (kind === 10) {
      code.push(op.ld(T0, SP, 0), op.addi(T0, T0, 4), op.sd(T0, SP, 0));
    } else if (kind < 18) {
      code.push(
        anyOf(random, encode.BRANCHES)(random.below(9), random.below(9), 8),
        frameAccess(random),
      );
    } else {
      code.push(
        frameAccess(random),
        arithmetic(random, random.between(3, 15)),
        frameAccess(random),
      );
    }
  }
  return [...code, op.ld(RA, SP, 0), op.addi(SP, SP, 64), op.jalr(0, RA, 0)];
}

function calls(random, at) {
  const code = [...pointTo(SP, STACK + 1, 8 * random.below(30) + random.pick([0, 0, 0, 4]))];
  code.push(op.addi(ROUNDS, 0, random.between(1, 60)));
  const body = call(random, at + 4 * code.length, random.below(FUNCTIONS));
  body.push(arithmetic(random), op.addi(ROUNDS, ROUNDS, -1));
  return [...code, ...loop(body, (back) => op.blt(0, ROUNDS, back))];
}

function remap(random) {
  const page = random.pick([CODE, CODE + 1, STACK, STACK + 1]);
  const target =
    page < STACK ? random.pick([page, page + OTHER_CODE - CODE]) : STACK + random.below(2);
  const value = entry(target, random.pick([ALL_RIGHTS, ALL_RIGHTS, 0x4f, 0xcf, 0xdf, 0xcb, 0xc7]));
  const upper = (value + 0x800) >> 12;
  return [
    ...[...pointTo(T0, LEAVES), op.lui(3, upper), op.addi(3, 3, value - upper * 4096)],
    op.sd(3, T0, 8 * page),
    ...random.pick([[], [op.sfence(0, 0)], [op.csrr(3, SATP), op.csrw(SATP, 3)]]),
  ];
}

function copy(random) {
  const load = random.pick([op.lb, op.lbu]);
  const near = () => -8 * random.below(40) + random.pick([0, 0, 0, 3]);
  const body = [op.addi(3, 3, 1), load(5, 3, -1), op.sb(5, 4, 0), op.addi(4, 4, 1)];
  return [
    ...[...pointTo(3, STACK + 1, near()), ...pointTo(4, STACK + 1, near())],
    op.addi(6, 3, random.between(1, 400)),
    ...loop(body, (back) => op.bne(3, 6, back)),
  ];
}

const touchCsrs = (random) => [
  ...times(6, () =>
    anyOf(random, encode.CSR_OPS)(random.below(16), random.below(16), random.pick(SUPERVISOR_CSRS)),
  ),
  ...[op.lui(3, 0x40), random.pick([op.csrrs, op.csrrc])(4, 3, SSTATUS)],
];

function enterSupervisor() {
  return [
    ...[op.addi(T0, 0, -1), op.csrw(PMPADDR, T0), op.csrw(0x306, T0), op.csrrwi(0, 0x1f, PMPCFG)],
    ...[...pointTo(T0, ROOT), op.srli(T0, T0, 12), op.addi(3, 0, 1), op.slli(3, 3, 63)],
    ...[op.or(T0, T0, 3), op.csrw(SATP, T0), op.addi(T0, 0, 1), op.slli(T0, T0, 11)],
    ...[op.csrrs(0, T0, MSTATUS), op.auipc(T0, 0), op.addi(T0, T0, 16), op.csrw(MEPC, T0), op.mret],
  ];
}

export function pagedTangle(seed) {
  const random = new Random(`paged tangle ${seed}`);
  const bytes = Buffer.alloc(PAGES * 4096);
  const own = [calls, calls, calls, calls, calls, remap, remap, copy, touchCsrs];
  tangle(seed, [...FRAGMENTS, ...own, ...own, ...own], enterSupervisor()).copy(bytes);
  for (const page of [CODE, OTHER_CODE]) {
    for (let index = 0; index < FUNCTIONS; index++) {
      assemble(makeFunction(random, index)).copy(bytes, page * 4096 + index * FUNCTION_BYTES);
    }
  }
  const setEntry = (table, index, value) => bytes.writeUInt32LE(value, table * 4096 + 8 * index);
  // The devices are in the first gigabyte.
  setEntry(ROOT, 0, ALL_RIGHTS | USED);
  setEntry(ROOT, RAM_BASE / 2 ** 30, entry(MIDDLE, VALID));
  setEntry(MIDDLE, 0, entry(LEAVES, VALID));
  for (let page = 0; page < PAGES; page++) setEntry(LEAVES, page, entry(page, ALL_RIGHTS));
  return bytes;
}
