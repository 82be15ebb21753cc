/** A C type. `name` is as the source writes it, and `size` is in bytes. */
export type CType = { name: string; size: number } & (
  | { kind: 'void' | 'function' | 'float' }
  | {
      kind: 'integer';
      signed: boolean;
      /** Plain `char`, whose arrays and pointers are shown as text. */
      isText?: boolean;
      /** An enum's names, by value. */
      names?: Map<bigint, string>;
      /** A CSR's fields. */
      fields?: Member[];
    }
  | { kind: 'pointer'; target: CType }
  | { kind: 'array'; element: CType; length: number | null }
  /** Or a union. Members are read on demand, since a struct may point at its own type. */
  | { kind: 'struct'; members(): Member[] }
);

export interface Member {
  name: string;
  type: CType;
  offset: number;
  /** For a bit field: where it is from the low end of the byte at `offset`. */
  bits?: { offset: number; size: number };
}

export const VOID: CType = { kind: 'void', name: 'void', size: 0 };
export const INT = integerType('int', 4, true);
export const UNSIGNED = integerType('unsigned int', 4, false);
export const LONG = integerType('long', 8, true);
export const UNSIGNED_LONG = integerType('unsigned long', 8, false);

export function integerType(name: string, size: number, signed: boolean): CType {
  return { kind: 'integer', name, size, signed, isText: name === 'char' };
}

export function pointerTo(target: CType): CType {
  const { kind, name } = target;
  const suffix = name.search(kind === 'function' ? /\(/ : /\[/);
  const wrapped = `${name.slice(0, suffix).trimEnd()} (*)${name.slice(suffix)}`;
  const plain = name.endsWith('*') ? `${name}*` : `${name} *`;
  const needsBrackets = suffix >= 0 && (kind === 'function' || kind === 'array');
  return { kind: 'pointer', name: needsBrackets ? wrapped : plain, size: 8, target };
}

export function arrayOf(element: CType, length: number | null): CType {
  const [, base, dimensions] = /^(.*?)((?:\[\d*\])*)$/s.exec(element.name)!;
  const name = `${base}[${length ?? ''}]${dimensions}`;
  return { kind: 'array', name, size: element.size * (length ?? 0), element, length };
}

export function membersOf(type: CType): Member[] {
  if (type.kind === 'struct') return type.members();
  return (type.kind === 'integer' && type.fields) || [];
}
