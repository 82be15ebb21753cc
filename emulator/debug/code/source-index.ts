import type { SourcePlace } from '../../../src-shared/trace/run';
import type { Address } from '../../image/address';
import { AT, TAG } from '../../image/dwarf/constants';
import { isCall } from '../../image/dwarf/debug-info';
import type { Row } from '../../image/dwarf/line-table';
import type { Entry, Unit } from '../../image/dwarf/unit';
import type { CodeImage } from './code-image';
import { isCall as makesCall, isJump, type Routine } from './control-flow';

/** A function at one of its instructions, or a call that was inlined there. */
export interface SourceCall {
  /** Null for code without debug information, such as assembly. */
  entry: Entry | null;
  /** The function, and then its blocks around the instruction. */
  scopes: Entry[];
  place: SourcePlace;
}

interface Definition {
  name: string | null;
  file: string | null;
  line: number;
}

const known = new WeakMap<CodeImage, SourceIndex>();

export function sourceIndexOf(image: CodeImage): SourceIndex {
  if (!known.has(image)) known.set(image, new SourceIndex(image));
  return known.get(image)!;
}

/** Relates instructions to statements, as stepping and breakpoints need. */
export class SourceIndex {
  private readonly calls = new Map<Address, SourceCall[]>();
  private readonly statements = new Map<Address, Address[]>();
  private readonly definitions = new Map<Unit, Definition[]>();

  constructor(private readonly image: CodeImage) {}

  /** The function and the calls inlined into it, outermost first. Never empty. */
  callsAt(address: Address): SourceCall[] {
    let calls = this.calls.get(address);
    if (!calls) this.calls.set(address, (calls = this.readCalls(address)));
    return calls;
  }

  /** Where the routine's statements begin, after its prologue. */
  statementsIn(routine: Routine): Address[] {
    let statements = this.statements.get(routine.start);
    if (!statements)
      this.statements.set(routine.start, (statements = this.findStatements(routine)));
    return statements;
  }

  private findStatements(routine: Routine): Address[] {
    const first = this.bodyStart(routine);
    const rows = this.rowsIn(routine).filter(
      (row) =>
        row.address >= first && row.isStatement && this.depthOf(row) >= 0 && !this.isHoisted(row),
    );
    return [...new Set(rows.map(({ address }) => address))];
  }

  /** The first instruction at which the arguments are where the debug information says. */
  bodyStart(routine: Routine): Address {
    if (!this.callsAt(routine.start)[0].entry) return routine.start;
    const rows = this.rowsIn(routine);
    const second = rows.filter(({ isStatement }) => isStatement)[1];
    const address = (rows.find(({ endsPrologue }) => endsPrologue) ?? second)?.address;
    if (address === undefined) return routine.start;
    // The compiler may have moved a test, and an early return, to before the prologue.
    for (const at of routine.instructions.keys()) {
      const [next, other] = routine.successors(at);
      if (at >= address || other !== undefined || !(next > at))
        return at < address ? routine.start : address;
    }
    return routine.start;
  }

  isInPrologue(address: Address): boolean {
    const routine = this.image.routineAt(address);
    return routine !== null && address < this.bodyStart(routine);
  }

  /**
   * Which of the calls at a row's address the row's line is in. It is -1 for a row that an inlined
   * call has left behind outside its own instructions.
   */
  depthOf(row: Row): number {
    const owner = this.ownerOf(row);
    const calls = this.callsAt(row.address);
    return owner
      ? calls.findLastIndex(({ place }) => place.function === owner.name)
      : calls.length - 1;
  }

  /**
   * clang calls it a statement wherever the line changes, even where it has only moved the sum for an
   * address up among earlier lines. Stopping there would show the line before those have run.
   */
  isHoisted(row: Row): boolean {
    const { debugInfo } = this.image;
    const producer = debugInfo.attempt(() =>
      debugInfo.unitAt(row.address)?.root.string(AT.producer),
    );
    const routine = this.image.routineAt(row.address);
    if (!routine || !producer?.includes('clang')) return false;
    const isOwn = (address: Address): boolean => {
      const { file, line } = this.callsAt(address).at(-1)!.place;
      return line === row.line && file === this.callsAt(row.address).at(-1)!.place.file;
    };
    let hasLeft = false;
    for (let at = row.address, instruction; (instruction = routine.instructions.get(at));) {
      const { kind } = instruction.opcode;
      if (!isOwn(at)) hasLeft = true;
      else if (hasLeft)
        return this.rowsIn(routine).some((one) => one.address === at && one.isStatement);
      else if (kind !== 'arithmetic' && kind !== 'auipc') return false;
      if (kind === 'branch' || (isJump(instruction) && !makesCall(instruction))) return false;
      at += instruction.length;
    }
    return false;
  }

  private rowsIn({ start, instructions }: Routine): Row[] {
    const { debugInfo } = this.image;
    const unit = debugInfo.attempt(() => debugInfo.unitAt(start));
    const table = unit && debugInfo.lineTableOf(unit);
    if (!table) return [];
    const end = [...instructions.keys()].at(-1) ?? start;
    const rows = table.rows.slice(table.indexAt(start - 1) + 1, table.indexAt(end) + 1);
    return rows.filter(({ address, line }) => line > 0 && instructions.has(address));
  }

  private readCalls(address: Address): SourceCall[] {
    const { debugInfo, sourceMap } = this.image;
    const places = sourceMap.placesAt(address).toReversed();
    const calls: SourceCall[] = places.map((place) => ({ entry: null, scopes: [], place }));
    debugInfo.attempt(() => {
      let depth = -1;
      for (const scope of debugInfo.scopesAt(address)) {
        const call = calls[isCall(scope) ? ++depth : depth];
        if (!call) break;
        // An assembler describes its functions too, but without a place of definition.
        if (isCall(scope) && scope.holderOf(AT.declLine)) call.entry = scope;
        call.scopes.push(scope);
      }
      const innermost = calls.at(-1)!;
      innermost.place = { ...innermost.place, ...this.statementAt(address, innermost.place) };
    });
    return calls;
  }

  /** Several rows can share an address. The last that begins a statement of this function is next to run. */
  private statementAt(address: Address, place: SourcePlace): Partial<SourcePlace> {
    const { debugInfo } = this.image;
    const unit = debugInfo.unitAt(address);
    const table = unit && debugInfo.lineTableOf(unit);
    if (!table) return {};
    const { rows } = table;
    const last = table.indexAt(address);
    for (let at = last; at >= 0 && rows[at].address === rows[last].address && rows[at].line; at--) {
      const row = rows[at];
      const owner = row.isStatement ? this.ownerOf(row) : undefined;
      if (owner === null || (owner && owner.name === place.function)) {
        return { file: table.file(row.file), line: row.line };
      }
    }
    return {};
  }

  /** The function in whose source text the row's line stands. */
  private ownerOf(row: Row): Definition | null {
    const { debugInfo } = this.image;
    return debugInfo.attempt(() => {
      const unit = debugInfo.unitAt(row.address);
      if (!unit) return null;
      const file = debugInfo.lineTableOf(unit)?.file(row.file);
      const isBefore = (one: Definition): boolean => one.file === file && one.line <= row.line;
      return this.definitionsIn(unit).findLast(isBefore) ?? null;
    });
  }

  /** In order of line. */
  private definitionsIn(unit: Unit): Definition[] {
    let definitions = this.definitions.get(unit);
    if (!definitions) {
      const table = this.image.debugInfo.lineTableOf(unit);
      const inherited = (entry: Entry, name: number): number =>
        entry.holderOf(name)?.constant(name) ?? -1;
      definitions = unit.topLevel
        .filter((entry) => entry.tag === TAG.subprogram && !entry.attribute(AT.declaration))
        .map((entry) => ({
          name: entry.name,
          file: table?.file(inherited(entry, AT.declFile)) ?? null,
          line: inherited(entry, AT.declLine),
        }))
        .sort((a, b) => a.line - b.line);
      this.definitions.set(unit, definitions);
    }
    return definitions;
  }
}
