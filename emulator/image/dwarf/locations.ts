import type { Address } from '../address';
import { AT } from './constants';
import { type Range, readPairs, readRangeList } from './ranges';
import type { Entry } from './unit';

/** A DWARF expression that says where a variable is while the pc is in `range`. */
export interface Location {
  /** Null if it holds throughout the variable's scope. */
  range: Range | null;
  expression: Uint8Array;
}

const known = new WeakMap<Entry, Location[]>();

/** Null where the variable has no location at `address`. */
export function locationAt(variable: Entry, address: Address): Location | null {
  let locations = known.get(variable);
  if (!locations) known.set(variable, (locations = readLocations(variable)));
  return (
    locations.find(({ range }) => !range || (address >= range[0] && address < range[1])) ?? null
  );
}

function readLocations(variable: Entry): Location[] {
  const { unit } = variable;
  const list = variable.attribute(AT.location);
  if (!list) return [];
  if (list.kind === 'block') return [{ range: null, expression: variable.block(AT.location)! }];
  const locations: Location[] = [];
  if (unit.version < 5) {
    const cursor = unit.sections.cursor('loc', list.value);
    for (const range of readPairs(unit, cursor)) {
      locations.push({ range, expression: cursor.block(cursor.unsigned(2)) });
    }
    return locations;
  }
  const base = unit.base(AT.loclistsBase);
  const at =
    list.kind === 'list-index'
      ? base + unit.indexedOffset('loclists', base, list.value)
      : list.value;
  const cursor = unit.sections.cursor('loclists', at);
  for (const range of readRangeList(unit, cursor, 'locations')) {
    locations.push({ range, expression: cursor.block(cursor.uleb()) });
  }
  return locations;
}
