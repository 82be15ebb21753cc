import type { Hart } from './hart';
import { MPP_SHIFT, Privilege, Status } from './privileged';

const INTERRUPT_FLAG = 1n << 63n;
const VECTORED = 1n;

/** The interrupts that the hart would take now if they were pending. */
export function enabledInterrupts(hart: Hart): number {
  const { mstatus, mie, mideleg } = hart.csr;
  const { privilege } = hart;
  const toMachine = privilege < Privilege.Machine || mstatus & Status.MIE;
  const toSupervisor =
    privilege === Privilege.User || (privilege === Privilege.Supervisor && mstatus & Status.SIE);
  return mie & ((toMachine ? ~mideleg : 0) | (toSupervisor ? mideleg : 0));
}

export function readyInterrupts(hart: Hart): number {
  const pending = hart.pendingInterrupts;
  return pending && pending & enabledInterrupts(hart);
}

/** Ends the turn if a change of state has let a pending interrupt through. */
export function noticeInterrupts(hart: Hart): void {
  if (readyInterrupts(hart)) hart.endTurn();
}

/** Takes the most urgent of the ready interrupts, as one step. */
export function takeInterrupt(hart: Hart): void {
  const ready = readyInterrupts(hart);
  const urgent = ready & ~hart.csr.mideleg || ready;
  // QEMU takes the lowest number first, so a tick goes before a keystroke.
  const cause = 31 - Math.clz32(urgent & -urgent);
  enterTrap(hart, cause, 0n, true);
  hart.steps++;
  hart.clock += hart.stepCost;
}

export function enterTrap(hart: Hart, cause: number, value: bigint, interrupt = false): void {
  const { csr, privilege: from } = hart;
  const previousStatus = csr.mstatus;
  const delegated =
    from !== Privilege.Machine && ((interrupt ? csr.mideleg : csr.medeleg) >> cause) & 1;
  const fullCause = BigInt(cause) | (interrupt ? INTERRUPT_FLAG : 0n);

  if (delegated) {
    csr.sepc = hart.exact(hart.pc);
    csr.scause = fullCause;
    csr.stval = value;
    csr.mstatus &= ~(Status.SIE | Status.SPIE | Status.SPP);
    if (previousStatus & Status.SIE) csr.mstatus |= Status.SPIE;
    if (from === Privilege.Supervisor) csr.mstatus |= Status.SPP;
    hart.privilege = Privilege.Supervisor;
  } else {
    csr.mepc = hart.exact(hart.pc);
    csr.mcause = fullCause;
    csr.mtval = value;
    csr.mstatus &= ~(Status.MIE | Status.MPIE | Status.MPP);
    if (previousStatus & Status.MIE) csr.mstatus |= Status.MPIE;
    csr.mstatus |= from << MPP_SHIFT;
    hart.privilege = Privilege.Machine;
  }

  const vector = delegated ? csr.stvec : csr.mtvec;
  const slot = interrupt && (vector & 3n) === VECTORED ? BigInt(4 * cause) : 0n;
  hart.pc = hart.toAddress((vector & ~3n) + slot);
  csr.unretiredSteps++;
  hart.rightsChanged();
  hart.board.observer.trapTaken?.(hart, { interrupt, cause, from });
}

/** `sret`: SPP says where to go, and is left at U. */
export function returnFromSupervisor(hart: Hart): void {
  hart.board.observer.trapReturning?.(hart, Privilege.Supervisor);
  const { csr } = hart;
  const before = csr.mstatus;
  csr.mstatus = (before & ~(Status.SIE | Status.SPP)) | Status.SPIE;
  if (before & Status.SPIE) csr.mstatus |= Status.SIE;
  resume(hart, before & Status.SPP ? Privilege.Supervisor : Privilege.User, csr.sepc);
}

export function returnFromMachine(hart: Hart): void {
  hart.board.observer.trapReturning?.(hart, Privilege.Machine);
  const { csr } = hart;
  const before = csr.mstatus;
  csr.mstatus = (before & ~(Status.MIE | Status.MPP)) | Status.MPIE;
  if (before & Status.MPIE) csr.mstatus |= Status.MIE;
  resume(hart, ((before & Status.MPP) >> MPP_SHIFT) as Privilege, csr.mepc);
}

function resume(hart: Hart, privilege: Privilege, epc: bigint): void {
  if (privilege !== Privilege.Machine) hart.csr.mstatus &= ~Status.MPRV;
  hart.privilege = privilege;
  hart.nextPc = hart.toAddress(epc & ~1n);
  hart.dropReservation();
  hart.rightsChanged();
  hart.csr.trapReturns++;
  hart.endTurn();
}
