import { accessibleCsr } from '../csr/table';
import type { Hart } from '../hart';
import { Exception, Fault, Privilege, Status } from '../privileged';
import { enterTrap, noticeInterrupts, returnFromMachine, returnFromSupervisor } from '../traps';
import { type Execute, illegal, type Instruction, Major, type Opcode, pattern } from './opcode';

/** A set or clear whose source field is zero only reads. */
export function writesCsr({ opcode, rs1, operand }: Instruction): boolean {
  return (opcode.kind === 'csr' && opcode.alwaysWrites) || rs1 !== 0 || operand !== 0n;
}

/** The register form and the immediate form. Each leaves the other's operand zero. */
function csrOpcodes(
  name: string,
  funct3: number,
  combine: (old: bigint, operand: bigint) => bigint,
): Opcode[] {
  function execute(hart: Hart, i: Instruction): void {
    const writing = writesCsr(i);
    const csr = accessibleCsr(hart, i.imm, writing);
    if (!csr) throw illegal(i);
    const old = csr.read(hart);
    if (writing) {
      csr.write?.(hart, combine(old, hart.unsigned[i.rs1] | i.operand));
      noticeInterrupts(hart);
    }
    hart.x[i.rd] = old;
  }
  const common = { kind: 'csr', combine, alwaysWrites: name === 'csrrw', execute } as const;
  return [
    { ...common, name, format: 'csr', ...pattern(Major.System, funct3) },
    { ...common, name: `${name}i`, format: 'csr-immediate', ...pattern(Major.System, funct3 + 4) },
  ];
}

function system(name: string, match: number, execute: Execute, mask = -1): Opcode {
  return { kind: 'system', name, format: 'none', mask, match, execute };
}

/** Memory and code are always coherent here, so fences have nothing to do. */
function fence(name: string, funct3: number): Opcode {
  return { kind: 'fence', name, format: 'none', ...pattern(Major.Fence, funct3), execute() {} };
}

/** M-mode can keep an instruction from S-mode by a bit in mstatus. */
function requireSupervisor(hart: Hart, i: Instruction, trapBit: number): void {
  const withheld = hart.privilege === Privilege.Supervisor && hart.csr.mstatus & trapBit;
  if (hart.privilege === Privilege.User || withheld) throw illegal(i);
}

export function waitForInterrupt(hart: Hart, suspended = false): void {
  if (hart.pendingInterrupts & hart.csr.mie) return;
  hart.state = 'waiting';
  hart.suspended = suspended;
  hart.endTurn();
  hart.board.observer.waiting?.(hart, true);
}

const SOURCE_FIELDS = 0x3ff << 15;

export const SYSTEM: Opcode[] = [
  ...csrOpcodes('csrrw', 1, (_, operand) => operand),
  ...csrOpcodes('csrrs', 2, (old, operand) => old | operand),
  ...csrOpcodes('csrrc', 3, (old, operand) => old & ~operand),
  fence('fence', 0),
  fence('fence.i', 1),
  system('ecall', 0x0000_0073, (hart) => {
    if (hart.privilege === Privilege.Supervisor && hart.board.serveSupervisorCall(hart)) return;
    // Throwing a Fault would cost more than all the rest of a short system call.
    enterTrap(hart, Exception.EnvironmentCall + hart.privilege, 0n);
    hart.nextPc = hart.pc;
  }),
  system('ebreak', 0x0010_0073, () => {
    throw new Fault(Exception.Breakpoint, 0n);
  }),
  system('sret', 0x1020_0073, (hart, i) => {
    requireSupervisor(hart, i, Status.TSR);
    returnFromSupervisor(hart);
  }),
  system('mret', 0x3020_0073, (hart, i) => {
    if (hart.privilege !== Privilege.Machine) throw illegal(i);
    returnFromMachine(hart);
  }),
  system('wfi', 0x1050_0073, (hart, i) => {
    requireSupervisor(hart, i, Status.TW);
    waitForInterrupt(hart);
  }),
  system(
    'sfence.vma',
    0x1200_0073,
    (hart, i) => {
      requireSupervisor(hart, i, Status.TVM);
      hart.tlb.flush();
    },
    ~SOURCE_FIELDS,
  ),
];
