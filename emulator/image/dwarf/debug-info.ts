import type { Message } from '../../../src-shared/messages/message';
import type { Address } from '../address';
import type { Section } from '../elf';
import { AT, TAG } from './constants';
import { DwarfError } from './cursor';
import { LineTable } from './line-table';
import { type Range, rangesOf } from './ranges';
import { DebugSections } from './sections';
import { DataType, staticAddress } from './types';
import { type Entry, readUnits, type Unit } from './unit';

export interface Variable {
  name: string;
  address: Address;
  type: DataType;
}

export interface SourceFrame {
  function: string | null;
  file: string | null;
  line: number | null;
}

const TYPE_TAGS: number[] = [TAG.structureType, TAG.enumerationType, TAG.typedef];

/**
 * A file's DWARF, versions 2 to 5. Nothing is parsed until it is asked for, so any method, and any
 * type that one returns, may throw a DwarfError: ask inside `attempt`.
 */
export class DebugInfo {
  /** Why some question could not be answered, if one could not. */
  damage: Message | null = null;
  readonly sections: DebugSections;
  private readonly lineTables = new Map<Unit, LineTable | null>();
  private readonly ranges = new Map<Entry, Range[]>();
  private knownUnits: Unit[] | null = null;
  private knownVariables: Variable[] | null = null;

  constructor(sections: Section[]) {
    this.sections = new DebugSections(sections);
  }

  /** The answer to `question`, or null where the debug information is damaged. */
  attempt<T>(question: () => T): T | null {
    try {
      return question();
    } catch (error) {
      if (!(error instanceof DwarfError)) throw error;
      this.damage ??= error.coded;
      return null;
    }
  }

  get isPresent(): boolean {
    return this.units.length > 0;
  }

  /** The first complete struct or enum that `accept` takes. */
  findType(accept: (type: DataType) => boolean): DataType | null {
    for (const unit of this.units) {
      for (const entry of unit.topLevel) {
        const type = TYPE_TAGS.includes(entry.tag) ? DataType.definedBy(entry) : null;
        if (type && type.size > 0 && accept(type)) return type;
      }
    }
    return null;
  }

  /** The variables defined at file scope. */
  get variables(): Variable[] {
    return (this.knownVariables ??= this.units.flatMap((unit) =>
      unit.topLevel.flatMap((entry) => {
        const address = entry.tag === TAG.variable ? staticAddress(entry) : null;
        const type = address === null ? null : DataType.of(entry);
        return address !== null && type ? [{ name: entry.name ?? '', address, type }] : [];
      }),
    ));
  }

  /** The source of the instruction at `address`, then each call that it was inlined into. */
  framesAt(address: Address): SourceFrame[] {
    const unit = this.unitAt(address);
    if (!unit) return [];
    const lines = this.lineTableOf(unit);
    let place = lines?.lookup(address) ?? { file: null, line: null };
    const scopes = this.scopesAt(address).filter(isCall).reverse();
    if (scopes.length === 0) return [{ function: null, ...place }];
    return scopes.map((scope) => {
      const frame = { function: scope.name, ...place };
      const file = lines?.file(scope.constant(AT.callFile) ?? -1) ?? null;
      place = { file, line: scope.constant(AT.callLine) || null };
      return frame;
    });
  }

  /** The function, inlined calls and blocks around `address`, outermost first. */
  scopesAt(address: Address): Entry[] {
    return this.scopesWithin(this.unitAt(address)?.topLevel ?? [], address);
  }

  unitAt(address: Address): Unit | null {
    return this.units.find(({ root }) => this.covers(root, address)) ?? null;
  }

  rangesOf(entry: Entry): Range[] {
    let ranges = this.ranges.get(entry);
    if (!ranges) {
      // A damaged list is read only once.
      this.ranges.set(entry, []);
      this.ranges.set(entry, (ranges = rangesOf(entry)));
    }
    return ranges;
  }

  get units(): Unit[] {
    return (this.knownUnits ??= this.attempt(() => readUnits(this.sections)) ?? []);
  }

  lineTableOf(unit: Unit): LineTable | null {
    if (!this.lineTables.has(unit)) {
      this.lineTables.set(
        unit,
        this.attempt(() => new LineTable(unit)),
      );
    }
    return this.lineTables.get(unit) ?? null;
  }

  private scopesWithin(entries: Entry[], address: Address): Entry[] {
    for (const entry of entries) {
      if (!isCall(entry) && entry.tag !== TAG.lexicalBlock) continue;
      const covers = this.covers(entry, address);
      if (isCall(entry) && !covers) continue;
      // A block may give no addresses of its own, and still hold calls that do.
      const inner = this.scopesWithin(entry.children, address);
      if (covers || inner.length > 0) return [entry, ...inner];
    }
    return [];
  }

  private covers(entry: Entry, address: Address): boolean {
    return this.rangesOf(entry).some(([start, end]) => address >= start && address < end);
  }
}

/** A function, or an inlined call of one. */
export function isCall({ tag }: Entry): boolean {
  return tag === TAG.subprogram || tag === TAG.inlinedSubroutine;
}
