import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import { Major } from '../../cpu/instructions/opcode';
import type { Wait } from '../../machine/wait';
import { tellingPlace } from '../tracking/call-stack';
import { actionEvidence, type EvidenceFacts } from '../tracking/evidence';
import { nameLock } from '../tracking/lock-names';
import { toAddress } from '../../image/address';
import type { Tracker } from '../tracking/tracker';

/** How far from the pc a spin loop's atomic instruction may lie. */
const LOOP_REACH = 24;

const MAX_POLLED_WORDS = 2;

export interface LockWait {
  hart: Hart;
  cpu: number;
  /** Physical. */
  flagAddress: number;
  /** The number of the CPU that the lock names as its holder. */
  holder: number | null;
}

/** Nothing but another CPU can end this wait. */
export function isStuck({ machine }: Tracker, wait: Wait): boolean {
  if (wait.kind === 'busy' || wait.kind === 'delay') return false;
  return wait.kind === 'off' || !(wait.interruptComing || (wait.wakesOnInput && machine.listening));
}

/** The spinlock that the hart is trying to take, if that is what its wait is. */
export function lockWaitOf(tracker: Tracker, hart: Hart, wait: Wait): LockWait | null {
  const { machine } = tracker;
  // A longer loop may take and release many locks, as an idle scheduler does.
  if (wait.kind !== 'loop' || wait.polled.length > MAX_POLLED_WORDS) return null;
  const flagAddress = wait.polled.find((address) => machine.peekPhysical(address, 4));
  if (flagAddress === undefined || !isNearAtomic(tracker, hart)) return null;
  return {
    hart,
    cpu: tracker.cpuNumber(hart),
    flagAddress,
    holder: holderOf(tracker, flagAddress),
  };
}

/** CPUs that each wait for a lock held by the next, in that order; empty if there are none. */
export function findCycle(waits: LockWait[]): LockWait[] {
  for (const first of waits) {
    const chain: LockWait[] = [];
    let next: LockWait | undefined = first;
    while (next && !chain.includes(next)) {
      const { holder }: LockWait = next;
      chain.push(next);
      next = waits.find(({ cpu }) => cpu === holder);
    }
    if (next === first) return chain;
  }
  return [];
}

/** Who waits for which lock and where, and who holds it. */
export function lockWaitEvidence(tracker: Tracker, wait: LockWait): EvidenceFacts {
  const { hart, flagAddress, holder } = wait;
  const action = tracker.tracedAction(hart);
  const at = tellingPlace(tracker.file, action.calls);
  const lock = nameLock(tracker, hart, flagAddress);
  const spins = actionEvidence(tracker, action, ({ who }) =>
    message('endings.spinsOnLock', { who, at, lock, holder }),
  );
  return { ...spins, place: at };
}

function holderOf({ file, machine, state }: Tracker, flagAddress: number): number | null {
  const { lockLayout, cpuLayout } = file;
  if (lockLayout?.holderOffset == null || !cpuLayout) return null;
  const field = flagAddress - lockLayout.flagOffset + lockLayout.holderOffset;
  const pointer = toAddress(machine.peekPhysical(field, 8) ?? 0n);
  const index = (pointer - cpuLayout.address) / cpuLayout.stride;
  return Number.isInteger(index) && index >= 0 && index < state.cpus.length ? index : null;
}

function isNearAtomic({ machine }: Tracker, hart: Hart): boolean {
  for (let address = hart.pc - LOOP_REACH; address <= hart.pc + LOOP_REACH; address += 2) {
    if ((Number(machine.peek(hart, address, 1)) & 0x7f) === Major.Atomic) return true;
  }
  return false;
}
