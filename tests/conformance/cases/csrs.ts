import { CSR, MACHINE, MODES, STATUS, STCE, SUPERVISOR } from '../generator/board';
import { CSR_OPS, op } from '../generator/encode';

const CSR_NAMES = Object.keys(CSR).filter((name) => !/^pmpaddr(?![01]$)/.test(name));

/** Bits that a case never sets. Each is a known difference from QEMU, or would trap the harness. */
const AVOIDED = {
  // QEMU keeps the reserved MPP of 2, a UXL that makes U-mode 32 bits wide, and the hypervisor's bits.
  mstatus: (1n << 12n) | (1n << 32n) | (3n << 38n),
  sstatus: 1n << 32n,
  // QEMU keeps these bits of extensions that are turned off, and 64 bits of 32-bit registers.
  ...Object.fromEntries(['mie', 'mip', 'mideleg'].map((name) => [name, 0x3444n])),
  medeleg: 0xf00000n,
  menvcfg: 1n << 62n,
  ...Object.fromEntries(
    ['mcounteren', 'scounteren', 'mcountinhibit'].map((name) => [name, -1n << 32n]),
  ),
  // A locked entry lasts until reset.
  pmpcfg0: 0x8080808080808080n,
  pmpcfg2: 0x8080808080808080n,
  // Modes 9 and 10 are Sv48 and Sv57.
  satp: 3n << 60n,
};

export function csrAccess(random) {
  const name = random.pick(CSR_NAMES);
  const [source, result, readBack, saved] = random.registers(4);
  const mode = random.pick([MACHINE, MACHINE, SUPERVISOR, ...MODES]);
  let value = (random.chance(0.3) ? -1n : random.operand()) & ~(AVOIDED[name] ?? 0n);
  let [opName, instruction] = random.pick(Object.entries(CSR_OPS));
  if (name === 'stimecmp') {
    // Whether a deadline has passed must not depend on the host's clock.
    [opName, instruction] = ['csrrw', CSR_OPS.csrrw];
    value = random.pick([0n, value | (1n << 50n)]);
  }
  const constant = random.below(32) & ~Number((AVOIDED[name] ?? 0n) & 31n);
  const operand = opName.endsWith('i') ? constant : random.pick([source, source, source, 0]);
  const access = instruction(random.pick([result, result, source, 0]), operand, CSR[name]);
  const code = [access, op.csrr(readBack, CSR[name])];
  if (name === 'mtvec') code.unshift(op.csrr(saved, CSR.mtvec));
  if (name === 'mtvec') code.push(op.csrw(CSR.mtvec, saved));

  const state = {
    [`x${source}`]: value,
    mstatus: random.bits([STATUS.SPIE, STATUS.SPP, STATUS.SUM, STATUS.MXR, STATUS.TW]),
    mideleg: random.bits([0x2, 0x20, 0x200]),
    mcounteren: random.bits([1, 2, 4], 0.7),
    // On QEMU, M-mode's write to stimecmp raises the interrupt even with Sstc turned off.
    menvcfg: name === 'stimecmp' && mode === MACHINE ? STCE : random.bits([STCE], 0.7),
    sepc: random.operand(),
    scause: random.operand(),
    // With nothing pending, or nothing enabled, no interrupt cuts the case short.
    ...(name.endsWith('ip')
      ? { mip: random.bits([0x2, 0x20, 0x200]) }
      : { mie: random.bits([0x2, 0x8, 0x80, 0x200]) }),
  };
  return { title: `access to ${name}`, code, state, mode };
}

/** Whether a counter may be read or written; its value is not compared. */
export function counterAccess(random) {
  const counter = 0xc00 + (random.chance(0.8) ? random.below(3) : random.below(32));
  const instruction = random.pick(Object.values(CSR_OPS));
  const enables = () => (random.word() | random.word()) >>> 0;
  const state = { mcounteren: enables(), scounteren: enables(), x1: 1 };
  const code = [instruction(0, random.pick([0, 0, 0, 1]), counter)];
  return { title: 'counter access', code, state, mode: random.pick(MODES) };
}

const [FFLAGS, FRM, FCSR] = [1, 2, 3];

/** The floating-point unit's control register and its two views, which mstatus.FS guards. */
export function floatControlAccess(random) {
  const [first, second, result, readBack] = random.registers(4);
  const instruction = random.pick(Object.values(CSR_OPS));
  const code = [
    op.csrw(FCSR, first),
    instruction(result, second, random.pick([FFLAGS, FRM, FCSR])),
    op.csrr(readBack, FCSR),
  ];
  const state = { mstatus: BigInt(random.below(4)) << 13n };
  return { title: 'access to fcsr', code, state, mode: random.pick(MODES) };
}
