import type { Address } from '../address';
import { AT } from './constants';
import { DwarfError } from './cursor';
import type { Entry, Unit } from './unit';

export type Range = [start: Address, end: Address];

/** The code that a unit, a function or an inlined call covers. */
export function rangesOf(entry: Entry): Range[] {
  const { unit } = entry;
  const list = entry.attribute(AT.ranges);
  if (list && unit.version < 5) return readPairs(unit, list.value);
  if (list?.kind === 'list-index') {
    const base = unit.base(AT.rnglistsBase);
    return readList(unit, base + unit.indexedOffset('rnglists', base, list.value));
  }
  if (list) return readList(unit, list.value);
  const start = entry.address(AT.lowPc);
  if (start === null) return [];
  return [[start, entry.address(AT.highPc) ?? start + (entry.constant(AT.highPc) ?? 0)]];
}

/** `.debug_ranges`, up to version 4. */
function readPairs(unit: Unit, at: number): Range[] {
  const cursor = unit.sections.cursor('ranges', at);
  const ranges: Range[] = [];
  let base = unit.root.address(AT.lowPc) ?? 0;
  for (;;) {
    unit.sections.countRecord();
    const start = cursor.address();
    const end = cursor.address();
    if (start === 0 && end === 0) return ranges;
    if (start === -1) base = end;
    else ranges.push([base + start, base + end]);
  }
}

/** `.debug_rnglists`, from version 5. */
function readList(unit: Unit, at: number): Range[] {
  const cursor = unit.sections.cursor('rnglists', at);
  const indexed = (): Address => unit.indexedAddress(cursor.uleb());
  const withLength = (start: Address): Range => [start, start + cursor.uleb()];
  const ranges: Range[] = [];
  let base = unit.root.address(AT.lowPc) ?? 0;
  for (;;) {
    unit.sections.countRecord();
    switch (cursor.byte()) {
      case 0: // end_of_list
        return ranges;
      case 1: // base_addressx
        base = indexed();
        break;
      case 2: // startx_endx
        ranges.push([indexed(), indexed()]);
        break;
      case 3: // startx_length
        ranges.push(withLength(indexed()));
        break;
      case 4: // offset_pair
        ranges.push([base + cursor.uleb(), base + cursor.uleb()]);
        break;
      case 5: // base_address
        base = cursor.address();
        break;
      case 6: // start_end
        ranges.push([cursor.address(), cursor.address()]);
        break;
      case 7: // start_length
        ranges.push(withLength(cursor.address()));
        break;
      default:
        throw new DwarfError('Damaged');
    }
  }
}
