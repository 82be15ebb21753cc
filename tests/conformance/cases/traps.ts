import {
  CLINT,
  CSR,
  LANDING,
  MACHINE,
  MODES,
  NEVER,
  previousMode,
  STATUS,
  STCE,
  TRAP_HANDLER,
  TRAP_VECTORS,
} from '../generator/board';
import { compressed, op } from '../generator/encode';

const { SIE, SPIE, SPP, MIE, MPIE, TVM, TW, TSR } = STATUS;
const [SSIP, MSIP, STIP, MTIP, SEIP, MEIP] = [1, 3, 5, 7, 9, 11].map((bit) => 1n << BigInt(bit));

/** S-mode's handler is an `ecall`, so that one cause is never delegated. */
export const delegation = (random) => BigInt(random.word() & 0xffff & ~(1 << 9));

const vectors = (random) => ({
  mtvec: random.pick([TRAP_HANDLER, TRAP_VECTORS, TRAP_VECTORS + 1]),
  stvec: LANDING + random.below(2),
});

export function exception(random) {
  const causes = [op.ecall, op.ebreak, compressed.ebreak, 0, -1, op.ld(1, 0, 8), op.sd(1, 0, 8)];
  const state = {
    ...vectors(random),
    medeleg: delegation(random),
    mstatus: random.bits([SIE, SPIE, SPP, MPIE]),
    mtval: random.operand(),
    stval: random.operand(),
  };
  return { title: 'exception', code: [random.pick(causes)], state, mode: random.pick(MODES) };
}

/** The instructions that a mode or a bit of mstatus may forbid, and what the returns restore. */
export function privileged(random) {
  const [target, status, result] = random.registers(3);
  const mode = random.pick(MODES);
  const prepareReturn = [op.csrw(CSR.mepc, target), op.csrrs(0, status, CSR.mstatus)];
  const code = random.pick([
    [op.sret],
    [...(mode === MACHINE ? prepareReturn : []), op.mret],
    [op.wfi],
    [op.sfence(random.register(), random.register())],
    [op.csrr(result, CSR.satp)],
    [op.csrw(CSR.satp, 0)],
  ]);
  const state = {
    mstatus: random.bits([SIE, SPIE, SPP, TVM, TW, TSR]),
    medeleg: delegation(random),
    [`x${target}`]: LANDING + 128,
    [`x${status}`]: previousMode(random.pick(MODES)) | random.bits([MPIE]),
  };
  // A pending interrupt ends `wfi`; it is delegated and disabled so as to be taken in U-mode only.
  if (code[0] === op.wfi) Object.assign(state, { mip: SSIP, mie: SSIP, mideleg: SSIP });
  return { title: 'privileged instruction', code, state, mode };
}

/** Several interrupts at once, taken on entry or when an instruction lets them through. */
export function interrupt(random) {
  const [bits] = random.registers(1);
  const all = [SSIP, MSIP, STIP, MTIP, SEIP, MEIP];
  const sstc = random.chance(0.4);
  const [csr, value] = random.pick([
    [CSR.mstatus, random.bits([MIE, SIE])],
    [CSR.sstatus, SIE],
    [random.pick([CSR.mie, CSR.sie, CSR.mideleg]), random.bits(all)],
    [random.pick([CSR.mip, CSR.sip]), random.bits(all)],
  ]);
  const state = {
    ...vectors(random),
    mstatus: random.bits([SIE, SPIE, SPP, MPIE], 0.4),
    mie: random.bits(all),
    mideleg: random.bits(all),
    mip: random.bits([SSIP, STIP, SEIP], 0.3),
    msip: random.bits([1], 0.2),
    mtimecmp: random.chance(0.2) ? 0 : NEVER,
    menvcfg: sstc ? STCE : 0,
    stimecmp: sstc && random.chance(0.5) ? 0 : NEVER,
    mtval: random.operand(),
    stval: random.operand(),
    [`x${bits}`]: value,
  };
  const code = [
    op.csrrs(0, bits, csr),
    op.addi(bits, bits, 1),
    ...(random.chance(0.3) ? [op.sret] : []),
  ];
  return { title: 'interrupt', code, state, mode: random.pick(MODES) };
}

/** Sets a timer a little ahead, sleeps until it is pending, and only then lets it in. */
export function timerWait(random) {
  const [clock, compare, now, pending] = random.registers(4);
  const sstc = random.chance(0.5);
  const bit = sstc ? STIP : MTIP;
  const code = [
    op.ld(now, clock, 0),
    op.addi(now, now, random.below(200)),
    sstc ? op.csrw(CSR.stimecmp, now) : op.sd(now, compare, 0),
    op.wfi,
    op.csrr(pending, CSR.mip),
    op.beq(pending, 0, -8),
    op.ld(clock, clock, 0),
    op.sltu(now, clock, now),
    op.addi(clock, 0, 0),
    // The deadline differs between machines, and must not stay in a register that is compared.
    ...(sstc ? [op.csrw(CSR.stimecmp, 0)] : []),
    op.csrrsi(0, Number(MIE), CSR.mstatus),
  ];
  const state = {
    mie: bit,
    menvcfg: sstc ? STCE : 0,
    [`x${clock}`]: CLINT.mtime,
    [`x${compare}`]: CLINT.mtimecmp,
  };
  return { title: 'waiting for a timer', code, state };
}
