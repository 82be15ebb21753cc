import { message, type Message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import { nameOfAddress } from '../../debug/values/naming';
import { formatAddress, toAddress } from '../../image/address';
import type { Thread } from './state';
import type { Tracker } from './tracker';

const MAX_NAME_LENGTH = 40;

/** By its thread or its variable, or else by the name that the kernel gave it. */
export function nameLock(tracker: Tracker, hart: Hart, flagAddress: number): Message {
  const { lockLayout, elf, code } = tracker.file;
  const owner = ownerOfLock(tracker, flagAddress);
  if (owner) return message('places.threadLock', { pid: owner.pid });
  const lock = flagAddress - (lockLayout?.flagOffset ?? 0);
  const linked = elf.toLinked(lock) ?? lock;
  const address = formatAddress(linked);
  const variable = nameOfAddress(code, linked, lockLayout?.size);
  if (variable) return message('places.lockVariable', { name: variable });
  const nameOffset = lockLayout?.nameOffset;
  const pointer = nameOffset == null ? null : tracker.machine.peekPhysical(lock + nameOffset, 8);
  const name = pointer && tracker.textAt(hart, toAddress(pointer), MAX_NAME_LENGTH);
  if (name) return message('places.namedLock', { name, address });
  return message('places.lockAtAddress', { address });
}

/** Whether a physical address lies in this thread's `struct proc`. */
export function isInProc({ file: { layout } }: Tracker, thread: Thread, address: number): boolean {
  if (!layout || thread.stateAddress === null) return false;
  const offset = address - (thread.stateAddress - layout.state.offset);
  return offset >= 0 && offset < layout.size;
}

export function ownerOfLock(tracker: Tracker, flagAddress: number): Thread | null {
  for (const thread of tracker.state.threads.values()) {
    if (isInProc(tracker, thread, flagAddress)) return thread;
  }
  return null;
}
