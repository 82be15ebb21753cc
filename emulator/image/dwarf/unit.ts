import { type Address, lastAtOrBelow } from '../address';
import { stringAt } from '../strings';
import { AT } from './constants';
import { type Cursor, DwarfError } from './cursor';
import { type Form, FORM_IMPLICIT_CONST, type FormClass, formOf } from './forms';
import type { DebugSections } from './sections';

const MAX_UNITS = 20_000;
const MAX_ATTRIBUTES = 64;
const MAX_DEPTH = 200;
const MAX_ORIGIN_CHAIN = 4;
const UT_COMPILE = 1;
const UT_PARTIAL = 3;

interface Abbreviation {
  tag: number;
  hasChildren: boolean;
  attributes: { name: number; form: Form }[];
}

export interface Attribute {
  kind: FormClass;
  encoding?: Form['encoding'];
  value: number;
  /** Where its bytes begin and end in `.debug_info`. */
  start: number;
  end: number;
}

/** A debugging information entry. Its attributes are decoded only when asked for. */
export class Entry {
  readonly children: Entry[] = [];
  readonly tag: number;

  constructor(
    readonly unit: Unit,
    private readonly abbreviation: Abbreviation,
    private readonly attributesAt: number,
  ) {
    this.tag = abbreviation.tag;
  }

  attribute(wanted: number): Attribute | null {
    const { attributes } = this.abbreviation;
    if (!attributes.some(({ name }) => name === wanted)) return null;
    const { cursor } = this.unit;
    cursor.at = this.attributesAt;
    for (const { name, form } of attributes) {
      const start = cursor.at;
      const value = form.read(cursor);
      if (name === wanted)
        return { kind: form.kind, encoding: form.encoding, value, start, end: cursor.at };
    }
    return null;
  }

  constant(name: number): number | null {
    const attribute = this.attribute(name);
    return attribute?.kind === 'constant' ? attribute.value : null;
  }

  /** As `constant`, but with all 64 bits. Only the signed forms give a negative number. */
  bigConstant(name: number): bigint | null {
    const attribute = this.attribute(name);
    if (attribute?.kind !== 'constant') return null;
    const { encoding, value, start, end } = attribute;
    if (start === end) return BigInt(value);
    const cursor = this.unit.sections.cursor('info', start);
    return encoding ? cursor.bigLeb(encoding === 'sleb') : cursor.bigUnsigned(end - start);
  }

  block(name: number): Uint8Array | null {
    const attribute = this.attribute(name);
    if (attribute?.kind !== 'block') return null;
    return this.unit.cursor.bytes.subarray(attribute.value, attribute.end);
  }

  address(name: number): Address | null {
    const attribute = this.attribute(name);
    if (attribute?.kind === 'address-index') return this.unit.indexedAddress(attribute.value);
    return attribute?.kind === 'address' ? attribute.value : null;
  }

  string(name: number): string | null {
    const attribute = this.attribute(name);
    return attribute && this.unit.stringOf(attribute.kind, attribute.value, 'info');
  }

  reference(name: number): Entry | null {
    const attribute = this.attribute(name);
    if (attribute?.kind === 'reference') return this.unit.anyEntryAt(attribute.value);
    if (attribute?.kind !== 'unit-reference') return null;
    return this.unit.entryAt(this.unit.start + attribute.value);
  }

  /** This entry, or else the declaration or abstract instance of it, that has the attribute. */
  holderOf(name: number, hops = MAX_ORIGIN_CHAIN): Entry | null {
    if (this.attribute(name)) return this;
    const origin = this.reference(AT.abstractOrigin) ?? this.reference(AT.specification);
    return origin && hops > 0 ? origin.holderOf(name, hops - 1) : null;
  }

  get name(): string | null {
    return this.holderOf(AT.name)?.string(AT.name) ?? null;
  }
}

/** One compiled source file. Only its first entry is read until more is asked for. */
export class Unit {
  readonly root: Entry;
  private readonly abbreviations = new Map<number, Abbreviation>();
  private readonly abbreviationCursor: Cursor;
  private readonly childrenAt: number;
  private entries: Map<number, Entry> | null = null;

  constructor(
    readonly sections: DebugSections,
    readonly cursor: Cursor,
    readonly start: number,
    readonly end: number,
    readonly version: number,
    abbreviationsAt: number,
    readonly anyEntryAt: (offset: number) => Entry | null,
  ) {
    this.abbreviationCursor = sections.cursor('abbrev', abbreviationsAt);
    this.root = this.readEntry(this.abbreviation(cursor.uleb()));
    this.childrenAt = cursor.at;
  }

  /** The entries at file scope. */
  get topLevel(): Entry[] {
    this.entries ??= this.readTree();
    return this.root.children;
  }

  entryAt(offset: number): Entry | null {
    this.entries ??= this.readTree();
    return this.entries.get(offset) ?? null;
  }

  indexedAddress(index: number): Address {
    return this.sections.cursor('addr', this.base(AT.addrBase) + index * 8).address();
  }

  /** Entry `index` of the table of offsets at `base` in a section. */
  indexedOffset(section: string, base: number, index: number): number {
    const size = this.cursor.offsetSize;
    return this.sections.cursor(section, base + index * size).unsigned(size);
  }

  base(attribute: number): number {
    return this.root.constant(attribute) ?? 0;
  }

  /** `home` is the section in which the form was read. */
  stringOf(kind: FormClass, value: number, home: string): string | null {
    if (kind === 'string') return stringAt(this.sections.bytes(home), value);
    if (kind === 'str' || kind === 'line_str') return stringAt(this.sections.bytes(kind), value);
    if (kind !== 'string-index') return null;
    const at = this.indexedOffset('str_offsets', this.base(AT.strOffsetsBase), value);
    return stringAt(this.sections.bytes('str'), at);
  }

  private readTree(): Map<number, Entry> {
    // Set at once, so that a damaged unit is read only as far as it goes, and only once.
    const entries = (this.entries = new Map<number, Entry>());
    const parents = [this.root];
    const { cursor } = this;
    cursor.at = this.childrenAt;
    while (parents.length > 0 && cursor.at < this.end) {
      const offset = cursor.at;
      const code = cursor.uleb();
      if (code === 0) {
        parents.pop();
        continue;
      }
      const abbreviation = this.abbreviation(code);
      const entry = this.readEntry(abbreviation);
      entries.set(offset, entry);
      parents[parents.length - 1].children.push(entry);
      if (abbreviation.hasChildren && parents.push(entry) > MAX_DEPTH) {
        throw new DwarfError('Damaged');
      }
    }
    return entries;
  }

  private readEntry(abbreviation: Abbreviation): Entry {
    this.sections.countRecord();
    const entry = new Entry(this, abbreviation, this.cursor.at);
    for (const { form } of abbreviation.attributes) form.read(this.cursor);
    return entry;
  }

  private abbreviation(code: number): Abbreviation {
    for (;;) {
      const known = this.abbreviations.get(code);
      if (known) return known;
      const next = this.abbreviationCursor.uleb();
      if (next === 0) throw new DwarfError('Damaged');
      this.abbreviations.set(next, this.readAbbreviation());
    }
  }

  private readAbbreviation(): Abbreviation {
    const cursor = this.abbreviationCursor;
    const tag = cursor.uleb();
    const hasChildren = cursor.byte() !== 0;
    const attributes: Abbreviation['attributes'] = [];
    while (attributes.length < MAX_ATTRIBUTES) {
      this.sections.countRecord();
      const name = cursor.uleb();
      const code = cursor.uleb();
      if (name === 0) return { tag, hasChildren, attributes };
      const form = code === FORM_IMPLICIT_CONST ? constantForm(cursor.sleb()) : formOf(code);
      attributes.push({ name, form });
    }
    throw new DwarfError('Damaged');
  }
}

function constantForm(value: number): Form {
  return { kind: 'constant', read: () => value };
}

export function readUnits(sections: DebugSections): Unit[] {
  const units: Unit[] = [];
  const anyEntryAt = (offset: number): Entry | null => {
    const index = lastAtOrBelow(units.length, (at) => units[at].start, offset);
    return units[index]?.entryAt(offset) ?? null;
  };
  for (let start = 0, end; start < sections.bytes('info').length; start = end) {
    if (units.length === MAX_UNITS) throw new DwarfError('TooLarge');
    sections.countRecord();
    const cursor = sections.cursor('info', start);
    end = cursor.unitEnd();
    const version = cursor.unsigned(2);
    if (version < 2 || version > 5) throw new DwarfError('Unsupported');
    if (version === 5) {
      const type = cursor.byte();
      if (type !== UT_COMPILE && type !== UT_PARTIAL) continue;
      cursor.skip(1); // The address size, which moved here in version 5.
    }
    const abbreviationsAt = cursor.offset();
    if (version < 5) cursor.skip(1);
    units.push(new Unit(sections, cursor, start, end, version, abbreviationsAt, anyEntryAt));
  }
  return units;
}
