// What the core's interpreter does beyond translated code, which assumes that paging stays as it is.

import { COUNT_TIME, TIME } from '../../cpu/csr/counters';
import { SSTATUS } from '../../cpu/csr/status';
import { Frame, TLB_BANK_BYTES } from '../../cpu/layout';
import { Privilege, Status } from '../../cpu/privileged';
import { changesOnly, COMBINERS, Csr, isSupervisor, readTime, writeCsr } from '../emit/csr';
import type { Operation } from '../emit/operands';
import { active, fetch32, fetchDouble, Local, save32, save64, Slot } from '../emit/slots';
import {
  type Binary,
  type Code,
  F64,
  f64,
  I32,
  i32,
  i64,
  leave,
  masked,
  plus,
  select,
  set,
  unless,
  when,
} from '../wasm/code';
import { define, type FunctionSource } from '../wasm/module';
import { callCore, own32 } from './calls';

const SATP_MODE_SHIFT = 60;
const runsIn = (privilege: Privilege): Code => i32.eq(own32(Frame.Privilege), i32.const(privilege));

export function systemOperations(): [string, Operation][] {
  const keepsMode = i64.eqz(i64.shrU(i64.xor(Local.A, Local.B), i64.const(SATP_MODE_SHIFT)));
  const writeSatp = writeCsr(Frame.Satp, COMBINERS.csrrw, keepsMode);
  const prepareTime = unless(
    i32.geS(Local.Budget, fetch32(Slot.LeastSteps)),
    callCore('findTime', Local.Budget),
  );
  return [
    ['sfence.vma', (o) => [o.require(isSupervisor()), callCore('flushTlb')]],
    [`csrrw ${Csr.Satp}`, (o) => [writeSatp(o), callCore('flushTlb')]],
    [`csrr ${TIME}`, (o) => [prepareTime, readTime(o)]],
    ...Object.entries(COMBINERS).map(([action, combine]): [string, Operation] => [
      `${action} ${SSTATUS}`,
      writeSstatus(combine),
    ]),
  ];
}

/** S-mode may also change SUM, which chooses the bank of the TLB after its own. */
function writeSstatus(combine: Binary): Operation {
  const sum = select(runsIn(Privilege.Supervisor), i32.const(Status.SUM), i32.const(0));
  const write = writeCsr(
    Frame.Sstatus,
    combine,
    changesOnly(i32.or(fetch32(Slot.SstatusFree), sum)),
  );
  const bank = fetch32(active(Frame.FetchBank));
  const dataBank = select(masked(i32.wrap(Local.B), Status.SUM), plus(bank, TLB_BANK_BYTES), bank);
  return (o) => [
    write(o),
    when(runsIn(Privilege.Supervisor), save32(active(Frame.DataBank), dataBank)),
  ];
}

/** Sets the slots from which `time` is computed, to the end of the window, if the hart may read it. */
export const findTime = (): FunctionSource =>
  define({ parameters: { budget: I32 }, locals: { ahead: F64, clock: F64 } }, (v) => {
    const cost = f64.fromI32(fetch32(Slot.StepCost));
    const bySupervisor = select(runsIn(Privilege.User), own32(Frame.Scounteren), i32.const(-1));
    const allowed = masked(i32.and(own32(Frame.Mcounteren), bySupervisor), COUNT_TIME);
    const stepsInWindow = f64.ceil(f64.div(f64.sub(fetchDouble(Slot.WindowEnd), v.clock), cost));
    return [
      unless(i32.or(runsIn(Privilege.Machine), allowed), leave()),
      set(v.ahead, f64.mul(f64.fromI32(v.budget), cost)),
      set(v.clock, f64.sub(fetchDouble(Slot.ClockAtLimit), v.ahead)),
      save64(Slot.OrderAtLimit, i64.truncate(f64.add(callCore('orderOf', v.clock), v.ahead))),
      save32(Slot.LeastSteps, plus(i32.sub(v.budget, i32.truncate(stepsInWindow)), 1)),
    ];
  });
