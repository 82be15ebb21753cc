import type { DataType, Member } from '../../image/dwarf/types';

/** An integer member of a struct. */
export interface Field {
  offset: number;
  size: 1 | 2 | 4 | 8;
}

export function membersOf(type: DataType): Map<string, Member> {
  return new Map(type.members.map((member) => [member.name, member]));
}

export function hasMembers(type: DataType, names: string[]): boolean {
  const members = membersOf(type);
  return names.every((name) => members.has(name));
}

export function asField({ offset, type: { size } }: Member): Field | null {
  return size === 1 || size === 2 || size === 4 || size === 8 ? { offset, size } : null;
}
