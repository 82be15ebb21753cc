import type { Hart } from '../cpu/hart';
import { Major } from '../cpu/instructions/opcode';
import { type Address, formatAddress } from '../image/address';
import type { Wait } from '../machine/wait';
import { type Scene, toAddress } from './scene';

/** How far from the pc a spin loop's atomic instruction may lie. */
const LOOP_REACH = 24;
const MAX_NAME_LENGTH = 40;

export interface LockWait {
  hart: Hart;
  cpu: number;
  /** Physical. */
  flagAddress: number;
  /** The number of the CPU that the lock names as its holder. */
  holder: number | null;
}

/** Nothing but another CPU can end this wait. */
export function isStuck({ machine }: Scene, wait: Wait): boolean {
  if (wait.kind === 'busy' || wait.kind === 'delay') return false;
  return wait.kind === 'off' || !(wait.interruptComing || (wait.wakesOnInput && machine.listening));
}

/** The spinlock that the hart is trying to take, if that is what its wait is. */
export function lockWaitOf(scene: Scene, hart: Hart, wait: Wait): LockWait | null {
  const { machine } = scene;
  if (wait.kind !== 'loop') return null;
  const flagAddress = wait.polled.find((address) => machine.peekPhysical(address, 4));
  if (flagAddress === undefined || !isNearAtomic(scene, hart)) return null;
  return { hart, cpu: scene.cpuNumber(hart), flagAddress, holder: holderOf(scene, flagAddress) };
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

/** By its variable if it has one to itself, or else by the name that the kernel gave it. */
export function describeLock(scene: Scene, { hart, flagAddress }: LockWait): string {
  const { lockLayout, elf } = scene.kernel;
  const lock = flagAddress - (lockLayout?.flagOffset ?? 0);
  const linked = elf.toLinked(lock) ?? lock;
  const variable = elf.symbols.variableAt(linked);
  if (variable?.address === linked && variable.size <= (lockLayout?.size ?? Infinity)) {
    return `the lock \`${variable.name}\``;
  }
  const pointer =
    lockLayout?.nameOffset == null ? null : pointerIn(scene, lock + lockLayout.nameOffset);
  const name = pointer && scene.textAt(hart, pointer, MAX_NAME_LENGTH);
  if (name) return `the lock \`${name}\` at ${formatAddress(linked)}`;
  return variable ? `a lock in \`${variable.name}\`` : `the lock at ${formatAddress(linked)}`;
}

function holderOf(scene: Scene, flagAddress: number): number | null {
  const layout = scene.kernel.lockLayout;
  if (!layout?.holder) return null;
  const { offset, cpus, stride } = layout.holder;
  const index = (pointerIn(scene, flagAddress - layout.flagOffset + offset) - cpus) / stride;
  return Number.isInteger(index) && index >= 0 && index < scene.state.cpus.length ? index : null;
}

function pointerIn({ machine }: Scene, physicalAddress: number): Address {
  return toAddress(machine.peekPhysical(physicalAddress, 8) ?? 0n);
}

function isNearAtomic({ machine }: Scene, hart: Hart): boolean {
  for (let address = hart.pc - LOOP_REACH; address <= hart.pc + LOOP_REACH; address += 2) {
    if ((Number(machine.peek(hart, address, 1)) & 0x7f) === Major.Atomic) return true;
  }
  return false;
}
