import type { DebugInfo } from '../../image/dwarf/debug-info';
import { membersOf } from './members';

export interface LockLayout {
  size: number;
  flagOffset: number;
  nameOffset: number | null;
  /** Where a lock points at the `struct cpu` that holds it. */
  holderOffset: number | null;
}

export function readLockLayout(debugInfo: DebugInfo): LockLayout | null {
  return debugInfo.attempt(() => {
    const lock = debugInfo.findType(
      (type) => type.kind === 'struct' && /^spin_?lock/i.test(type.name ?? ''),
    );
    if (!lock) return null;
    const members = membersOf(lock);
    const pointer = (name: string): number | null => {
      const member = members.get(name);
      return member?.type.kind === 'pointer' ? member.offset : null;
    };
    return {
      size: lock.size,
      flagOffset: members.get('locked')?.offset ?? 0,
      nameOffset: pointer('name'),
      holderOffset: pointer('cpu'),
    };
  });
}
