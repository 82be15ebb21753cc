import type { Address } from '../address';
import { AT } from './constants';
import { type Cursor, DwarfError } from './cursor';
import type { Entry, Unit } from './unit';

export type Range = [start: Address, end: Address];

const SHARED_KINDS = ['end', 'baseIndex', 'indexPair', 'indexLength', 'offsetPair'] as const;
/** The kinds of entry in a version 5 list, by their codes. */
const ENTRY_KINDS = {
  ranges: [...SHARED_KINDS, 'base', 'addressPair', 'addressLength'],
  locations: [...SHARED_KINDS, 'default', 'base', 'addressPair', 'addressLength'],
} as const;

/** The code that a unit, a function or an inlined call covers. */
export function rangesOf(entry: Entry): Range[] {
  const { unit } = entry;
  const list = entry.attribute(AT.ranges);
  if (list && unit.version < 5) {
    return [...readPairs(unit, unit.sections.cursor('ranges', list.value))];
  }
  if (list) {
    const base = unit.base(AT.rnglistsBase);
    const isIndex = list.kind === 'list-index';
    const at = isIndex ? base + unit.indexedOffset('rnglists', base, list.value) : list.value;
    return [...readRangeList(unit, unit.sections.cursor('rnglists', at), 'ranges')];
  }
  const start = entry.address(AT.lowPc);
  if (start === null) return [];
  return [[start, entry.address(AT.highPc) ?? start + (entry.constant(AT.highPc) ?? 0)]];
}

/** A list up to version 4. In a location list, the caller reads what follows each range. */
export function* readPairs(unit: Unit, cursor: Cursor): Generator<Range> {
  let base = unit.root.address(AT.lowPc) ?? 0;
  for (;;) {
    unit.sections.countRecord();
    const start = cursor.address();
    const end = cursor.address();
    if (start === 0 && end === 0) return;
    if (start === -1) base = end;
    else yield [base + start, base + end];
  }
}

/** The same for version 5. */
export function* readRangeList(
  unit: Unit,
  cursor: Cursor,
  list: keyof typeof ENTRY_KINDS,
): Generator<Range> {
  const indexed = (): Address => unit.indexedAddress(cursor.uleb());
  const withLength = (start: Address): Range => [start, start + cursor.uleb()];
  let base = unit.root.address(AT.lowPc) ?? 0;
  for (;;) {
    unit.sections.countRecord();
    switch (ENTRY_KINDS[list][cursor.byte()]) {
      case 'end':
        return;
      case 'baseIndex':
        base = indexed();
        break;
      case 'base':
        base = cursor.address();
        break;
      case 'indexPair':
        yield [indexed(), indexed()];
        break;
      case 'indexLength':
        yield withLength(indexed());
        break;
      case 'offsetPair':
        yield [base + cursor.uleb(), base + cursor.uleb()];
        break;
      case 'addressPair':
        yield [cursor.address(), cursor.address()];
        break;
      case 'addressLength':
        yield withLength(cursor.address());
        break;
      case 'default':
        yield [-Infinity, Infinity];
        break;
      default:
        throw new DwarfError('Damaged');
    }
  }
}
