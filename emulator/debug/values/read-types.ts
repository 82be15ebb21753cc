import { AT, TAG } from '../../image/dwarf/constants';
import { DwarfError } from '../../image/dwarf/cursor';
import { memberOffset } from '../../image/dwarf/types';
import type { Entry } from '../../image/dwarf/unit';
import { arrayOf, type CType, integerType, type Member, pointerTo, VOID } from './c-types';

const MAX_DEPTH = 32;
const MAX_MEMBERS = 4096;
const MAX_NAME_LENGTH = 200;
const Encoding = { Boolean: 2, Float: 4, Signed: 5, SignedChar: 6 };

const QUALIFIERS: Record<number, string | undefined> = {
  [TAG.constType]: 'const',
  [TAG.volatileType]: 'volatile',
  [TAG.restrictType]: 'restrict',
  [TAG.atomicType]: '_Atomic',
};

export const KEYWORDS: Record<number, string | undefined> = {
  [TAG.structureType]: 'struct',
  [TAG.unionType]: 'union',
  [TAG.enumerationType]: 'enum',
};

/** Turns DWARF's type entries into C types. It may throw a DwarfError. */
export class TypeReader {
  private readonly known = new Map<Entry, CType>();
  private depth = 0;

  /** `definitionOf` finds, in any source file, a struct that one file only declares. */
  constructor(private readonly definitionOf: (name: string) => Entry | null) {}

  /** The type of a variable or a member, or what a type is made from. */
  of(entry: Entry): CType {
    const definition = entry.holderOf(AT.type)?.reference(AT.type);
    return definition ? this.definedBy(definition) : VOID;
  }

  definedBy(entry: Entry): CType {
    let type = this.known.get(entry);
    if (!type) {
      type = this.nested(() => this.read(entry));
      type.name = type.name.slice(0, MAX_NAME_LENGTH);
      this.known.set(entry, type);
    }
    return type;
  }

  private nested<Result>(read: () => Result): Result {
    if (this.depth >= MAX_DEPTH) throw new DwarfError('Damaged');
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  private read(entry: Entry): CType {
    const qualifier = QUALIFIERS[entry.tag];
    if (qualifier) {
      const type = this.of(entry);
      if (type.name.startsWith(qualifier)) return { ...type };
      const name = type.name.endsWith('*') ? type.name + qualifier : `${qualifier} ${type.name}`;
      return { ...type, name };
    }
    switch (entry.tag) {
      case TAG.typedef:
        return { ...this.of(entry), name: entry.name ?? '' };
      case TAG.baseType:
        return readBaseType(entry);
      case TAG.pointerType:
        return pointerTo(this.of(entry));
      case TAG.arrayType:
        return childrenOf(entry, TAG.subrangeType)
          .slice(0, MAX_DEPTH)
          .reduceRight((element, range) => arrayOf(element, lengthOf(range)), {
            ...this.of(entry),
          });
      case TAG.enumerationType:
        return this.readEnum(entry);
      case TAG.structureType:
      case TAG.unionType:
        return this.readStruct(entry);
      case TAG.subroutineType:
      case TAG.subprogram: {
        const parameters = childrenOf(entry, TAG.formalParameter).map((one) => this.of(one).name);
        const name = `${this.of(entry).name} (${parameters.join(', ') || 'void'})`;
        return { kind: 'function', name, size: 1 };
      }
      default:
        return { ...VOID };
    }
  }

  private readEnum(entry: Entry): CType {
    const size = scalarSize(entry);
    const base = this.of(entry);
    const signed = base.kind === 'integer' ? base.signed : true;
    const names = new Map<bigint, string>();
    for (const enumerator of childrenOf(entry, TAG.enumerator).toReversed()) {
      const bits = enumerator.bigConstant(AT.constValue) ?? 0n;
      names.set((signed ? BigInt.asIntN : BigInt.asUintN)(8 * size, bits), enumerator.name ?? '');
    }
    return { kind: 'integer', name: taggedName(entry), size, signed, names };
  }

  private readStruct(declared: Entry): CType {
    const name = taggedName(declared);
    const entry = (declared.attribute(AT.declaration) && this.definitionOf(name)) || declared;
    let members: Member[] | undefined;
    const read = (): Member[] => this.nested(() => this.readMembers(entry));
    const size = Math.max(entry.constant(AT.byteSize) ?? 0, 0);
    return { kind: 'struct', name, size, members: () => (members ??= read()) };
  }

  /** The members of an unnamed struct or union count as the outer one's, as they do in C. */
  private readMembers(entry: Entry): Member[] {
    const members: Member[] = [];
    for (const child of childrenOf(entry, TAG.member)) {
      const member = { name: child.name ?? '', type: this.of(child), ...placeOfMember(child) };
      if (member.name) members.push(member);
      else if (member.type.kind === 'struct') {
        for (const inner of member.type.members()) {
          members.push({ ...inner, offset: member.offset + inner.offset });
        }
      }
      if (members.length > MAX_MEMBERS) throw new DwarfError('TooLarge');
    }
    return members;
  }
}

export function readBaseType(entry: Entry): CType {
  const [name, size, encoding] = [entry.name ?? '', scalarSize(entry), entry.constant(AT.encoding)];
  if (encoding === Encoding.Float) return { kind: 'float', name, size };
  if (encoding !== Encoding.Boolean) {
    return integerType(
      name,
      size,
      encoding === Encoding.Signed || encoding === Encoding.SignedChar,
    );
  }
  const names = new Map([0n, 1n].map((value) => [value, String(value === 1n)]));
  return { kind: 'integer', name, size, signed: false, names };
}

export function childrenOf(entry: Entry, tag: number): Entry[] {
  return entry.children.filter((child) => child.tag === tag);
}

function scalarSize(entry: Entry): number {
  const size = entry.constant(AT.byteSize) ?? 0;
  if (size < 0 || size > 32) throw new DwarfError('Damaged');
  return size;
}

function taggedName(entry: Entry): string {
  return `${KEYWORDS[entry.tag]} ${entry.name ?? '{…}'}`;
}

function lengthOf(range: Entry): number | null {
  const last = range.constant(AT.upperBound);
  const length = range.constant(AT.count) ?? (last === null ? null : last + 1);
  return length !== null && length >= 0 && length < 2 ** 40 ? length : null;
}

function placeOfMember(member: Entry): Pick<Member, 'offset' | 'bits'> {
  const offset = memberOffset(member);
  const size = member.constant(AT.bitSize);
  if (size === null) return { offset };
  // The older attribute counts from the high end of the storage unit.
  const fromHighEnd = member.constant(AT.bitOffset);
  const unitBits = 8 * (member.constant(AT.byteSize) ?? 0);
  const first =
    member.constant(AT.dataBitOffset) ??
    8 * offset + (fromHighEnd === null ? 0 : unitBits - fromHighEnd - size);
  if (!(first >= 0 && first < 2 ** 40 && size > 0 && size <= 64)) throw new DwarfError('Damaged');
  return { offset: Math.floor(first / 8), bits: { offset: first % 8, size } };
}
