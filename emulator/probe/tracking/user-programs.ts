import { A0, A7 } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { Exception } from '../../cpu/privileged';
import { formatAddress, toAddress } from '../../image/address';
import type { OpenTrap, Thread } from './state';
import { nameThread, renameThread } from './threads';
import type { Tracker } from './tracker';

const MAX_PATH_LENGTH = 64;
const ECALL_SIZE = 4;
const PAGE_FAULTS: number[] = [
  Exception.FetchPageFault,
  Exception.LoadPageFault,
  Exception.StorePageFault,
];

/** A thread has entered the kernel from its program. */
export function noteUserTrap(tracker: Tracker, hart: Hart, thread: Thread, trap: OpenTrap): void {
  const { interrupt, cause, value } = trap;
  tracker.emit(trap, { type: 'mode', user: false });
  if (interrupt) return;
  if (PAGE_FAULTS.includes(cause))
    tracker.emit(trap, { type: 'fault', cause, address: formatAddress(value) });
  if (cause !== Exception.EnvironmentCall) return;
  tracker.emit(trap, { type: 'syscall', number: hart.halves[2 * A7] });
  // If this is an `exec`, its argument is gone by the time that it returns.
  const path = tracker.file.layout?.name
    ? null
    : tracker.textAt(hart, hart.getNumber(A0), MAX_PATH_LENGTH);
  thread.systemCall = { satp: hart.csr.satp, path };
}

/** A system call that returns to other code, in another address space, has started a new program. */
export function noteUserReturn(
  tracker: Tracker,
  hart: Hart,
  thread: Thread,
  trap: OpenTrap | null,
): void {
  const call = thread.systemCall;
  thread.systemCall = null;
  const isElsewhere = trap && toAddress(hart.csr.sepc) !== trap.pc + ECALL_SIZE;
  if (call && isElsewhere && hart.csr.satp !== call.satp && call.path) {
    renameThread(tracker, hart, thread, call.path.slice(call.path.lastIndexOf('/') + 1));
  } else if ((call && isElsewhere) || !thread.ranUserCode) {
    if (tracker.file.layout?.name) nameThread(tracker, hart, thread);
  }
  if (tracker.state.droppedToUserAt === null) thread.ranUserCode = true;
  tracker.emit(tracker.moment(hart), { type: 'mode', user: true });
}
