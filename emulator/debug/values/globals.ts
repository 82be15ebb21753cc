import type { Address } from '../../image/address';
import { AT, TAG } from '../../image/dwarf/constants';
import { staticAddress } from '../../image/dwarf/types';
import type { Entry, Unit } from '../../image/dwarf/unit';
import type { CodeImage } from '../code/code-image';
import type { CType } from './c-types';
import { childrenOf, KEYWORDS, TypeReader } from './read-types';

export interface GlobalVariable {
  name: string;
  address: Address;
  type: CType;
}

const known = new WeakMap<CodeImage, Globals>();

export function globalsOf(image: CodeImage): Globals {
  if (!known.has(image)) known.set(image, new Globals(image));
  return known.get(image)!;
}

/** What a program defines outside its functions. Its methods may throw a DwarfError. */
export class Globals {
  readonly types = new TypeReader((name) => this.find(name, null));
  /** A struct is under `struct NAME`, and an enum also under each of its enumerators. */
  private readonly byName = new Map<string, Entry[]>();
  private readonly byAddress = new Map<Address, Entry>();

  constructor({ debugInfo }: CodeImage) {
    for (const unit of debugInfo.units) {
      debugInfo.attempt(() => unit.topLevel.forEach((entry) => this.add(entry)));
    }
  }

  /** Where several files define the name, that of `unit` comes first. */
  find(name: string, unit: Unit | null): Entry | null {
    const entries = this.byName.get(name) ?? [];
    return entries.find((entry) => entry.unit === unit) ?? entries[0] ?? null;
  }

  get variables(): GlobalVariable[] {
    return [...this.byAddress.keys()].map((address) => this.variableAt(address)!);
  }

  /** The variable that begins at `address`. */
  variableAt(address: Address): GlobalVariable | null {
    const entry = this.byAddress.get(address);
    return entry ? { name: entry.name ?? '', address, type: this.types.of(entry) } : null;
  }

  private add(entry: Entry): void {
    const list = (name: string | null): void => {
      if (name) this.byName.set(name, [...(this.byName.get(name) ?? []), entry]);
    };
    if (entry.attribute(AT.declaration)) return;
    const { tag, name } = entry;
    const keyword = KEYWORDS[tag];
    if (keyword) list(name && `${keyword} ${name}`);
    else if (tag === TAG.variable || tag === TAG.typedef || tag === TAG.subprogram) list(name);
    for (const enumerator of childrenOf(entry, TAG.enumerator)) list(enumerator.name);
    const address = tag === TAG.variable ? staticAddress(entry) : null;
    if (address !== null && name) this.byAddress.set(address, entry);
  }
}
