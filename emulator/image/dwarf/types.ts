import type { Address } from '../address';
import { AT, TAG } from './constants';
import { Cursor } from './cursor';
import type { Entry } from './unit';

const MAX_ALIASES = 16;
const POINTER_SIZE = 8;
const OP_ADDR = 0x03;
const OP_ADDRX = 0xa1;
const OP_PLUS_UCONST = 0x23;

const ALIAS_TAGS: number[] = [
  TAG.typedef,
  TAG.constType,
  TAG.volatileType,
  TAG.restrictType,
  TAG.atomicType,
];

const KINDS: Record<number, DataType['kind'] | undefined> = {
  [TAG.structureType]: 'struct',
  [TAG.unionType]: 'struct',
  [TAG.enumerationType]: 'enum',
  [TAG.pointerType]: 'pointer',
  [TAG.arrayType]: 'array',
};

export interface Member {
  name: string;
  offset: number;
  type: DataType;
}

/** A C type, seen through its typedefs and qualifiers. */
export class DataType {
  readonly kind: 'struct' | 'enum' | 'pointer' | 'array' | 'scalar';

  /** `name` is the type's tag, or for an anonymous type the typedef that names it. */
  private constructor(
    private readonly entry: Entry,
    readonly name: string | null,
  ) {
    this.kind = KINDS[entry.tag] ?? 'scalar';
  }

  /** The type that `entry` defines; null for `void`. */
  static definedBy(entry: Entry | null): DataType | null {
    let alias: string | null = null;
    for (let hops = 0; entry && hops < MAX_ALIASES; hops++) {
      entry.unit.sections.countRecord();
      if (!ALIAS_TAGS.includes(entry.tag)) return new DataType(entry, entry.name ?? alias);
      alias = entry.name ?? alias;
      entry = entry.reference(AT.type);
    }
    return null;
  }

  /** The type of a variable or a member, or what a pointer or an array is of. */
  static of(entry: Entry): DataType | null {
    return DataType.definedBy(entry.holderOf(AT.type)?.reference(AT.type) ?? null);
  }

  /** In bytes; 0 for an array, and for a struct that is only declared. */
  get size(): number {
    return this.kind === 'pointer' ? POINTER_SIZE : (this.entry.constant(AT.byteSize) ?? 0);
  }

  /** What a pointer points at, or what an array holds. */
  get target(): DataType | null {
    return DataType.of(this.entry);
  }

  /** How many elements an array has, over all its dimensions. */
  get length(): number {
    return this.childrenTagged(TAG.subrangeType).reduce(
      (length, range) =>
        length * (range.constant(AT.count) ?? (range.constant(AT.upperBound) ?? -1) + 1),
      1,
    );
  }

  get members(): Member[] {
    return this.childrenTagged(TAG.member).flatMap((entry) => {
      const type = DataType.of(entry);
      return type ? [{ name: entry.name ?? '', offset: memberOffset(entry), type }] : [];
    });
  }

  /** An enum's names by value. */
  get enumerators(): Map<number, string> {
    return new Map(
      this.childrenTagged(TAG.enumerator).map((entry) => [
        entry.constant(AT.constValue) ?? NaN,
        entry.name ?? '',
      ]),
    );
  }

  private childrenTagged(tag: number): Entry[] {
    return this.entry.children.filter((child) => {
      child.unit.sections.countRecord();
      return child.tag === tag;
    });
  }
}

/** Where a variable with static storage lies; null for any other. */
export function staticAddress(variable: Entry): Address | null {
  const cursor = expression(variable, AT.location);
  if (!cursor) return null;
  const operation = cursor.byte();
  let address: Address;
  if (operation === OP_ADDR) address = cursor.address();
  else if (operation === OP_ADDRX) address = variable.unit.indexedAddress(cursor.uleb());
  else return null;
  // A compiler that merges globals gives each as an offset into the merged block.
  if (cursor.atEnd) return address;
  if (cursor.byte() !== OP_PLUS_UCONST) return null;
  address += cursor.uleb();
  return cursor.atEnd ? address : null;
}

export function memberOffset(member: Entry): number {
  const cursor = expression(member, AT.dataMemberLocation);
  if (cursor?.byte() === OP_PLUS_UCONST) return cursor.uleb();
  return member.constant(AT.dataMemberLocation) ?? 0;
}

function expression(entry: Entry, name: number): Cursor | null {
  const bytes = entry.block(name);
  return bytes?.length ? new Cursor(bytes) : null;
}
