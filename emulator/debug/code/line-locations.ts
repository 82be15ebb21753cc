import type { Address } from '../../image/address';
import { AT, TAG } from '../../image/dwarf/constants';
import type { Entry, Unit } from '../../image/dwarf/unit';
import type { CodeImage } from './code-image';
import type { CodePlace } from './code-images';
import type { Routine } from './control-flow';
import { sourceIndexOf } from './source-index';

/** An instruction at which a source line begins. */
export interface LineLocation extends CodePlace {
  line: number;
  /** Which of the calls at the address the line is in, counted from the outermost. */
  depth: number;
}

/** Where a breakpoint goes: the first line from `line` on that has code, in each copy of that code. */
export function locateLine(images: CodeImage[], file: string, line: number): LineLocation[] {
  const all = images.flatMap((image) =>
    image.debugInfo.units.flatMap(
      (unit) => image.debugInfo.attempt(() => startsIn(image, unit, file, line)) ?? [],
    ),
  );
  const first = all.reduce((least, start) => Math.min(least, start.line), Infinity);
  const copies = new Map<unknown, LineLocation[]>();
  for (const start of all.filter((one) => one.line === first)) {
    const { image, address, depth } = start;
    const copy = sourceIndexOf(image).callsAt(address)[depth].entry ?? image.routineAt(address);
    copies.set(copy, [...(copies.get(copy) ?? []), start]);
  }
  return [...copies.values()].map(withOwnCode).flatMap(onceEach).map(pastPrologue);
}

function startsIn(image: CodeImage, unit: Unit, file: string, from: number): LineLocation[] {
  const index = sourceIndexOf(image);
  const table = image.debugInfo.lineTableOf(unit);
  if (!table) return [];
  const isWanted = (fileIndex: number): boolean => {
    const path = table.file(fileIndex);
    return path === file || (path?.endsWith(`/${file}`) ?? false);
  };
  const rows = table.rows.filter(
    (row) => row.isStatement && row.line >= from && isWanted(row.file),
  );
  const starts: LineLocation[] = [];
  for (const row of rows.sort((a, b) => a.line - b.line)) {
    if (row.line > (starts[0]?.line ?? Infinity)) break;
    const depth = image.routineAt(row.address) && !index.isHoisted(row) ? index.depthOf(row) : -1;
    if (depth >= 0) starts.push({ image, address: row.address, line: row.line, depth });
  }
  if (rows.length === 0) return starts;

  // A line that is only an inlined call may have no row of its own.
  const visit = (entry: Entry): void => {
    entry.children.forEach(visit);
    const line = entry.tag === TAG.inlinedSubroutine ? (entry.constant(AT.callLine) ?? 0) : 0;
    if (line < from || line > (starts[0]?.line ?? Infinity)) return;
    if (!isWanted(entry.constant(AT.callFile) ?? -1)) return;
    const [address] = image.debugInfo.rangesOf(entry).find(([start, end]) => start < end) ?? [];
    if (address === undefined || !image.routineAt(address)) return;
    const depth = index.callsAt(address).findIndex((call) => call.entry === entry) - 1;
    const hasRow = starts.some((start) => start.line === line && isSameCall(start, address, depth));
    if (depth >= 0 && !hasRow) starts.push({ image, address, line, depth });
  };
  unit.topLevel.forEach(visit);
  return starts;
}

function isSameCall(start: LineLocation, address: Address, depth: number): boolean {
  const index = sourceIndexOf(start.image);
  return index.callsAt(start.address)[start.depth].entry === index.callsAt(address)[depth]?.entry;
}

/**
 * GCC also starts a line at an instruction of the next one, as for the `while (0)` that ends a macro.
 * That instruction runs even when the line does not, so it counts only for a line with no other code.
 */
function withOwnCode(starts: LineLocation[]): LineLocation[] {
  const own = starts.filter(
    ({ image, address, depth, line }) =>
      sourceIndexOf(image).callsAt(address)[depth].place.line === line,
  );
  return own.length > 0 ? own : starts;
}

/** A line often begins several times over. This keeps one start for each time that it runs. */
function onceEach(starts: LineLocation[]): LineLocation[] {
  const routine: Routine = starts[0].image.routineAt(starts[0].address)!;
  const all = new Set(
    starts.map(({ address }) => address).filter((at) => routine.instructions.has(at)),
  );
  const kept = new Set(routine.firstReached([routine.start], all));
  for (const address of all) {
    // A loop can come round to a later start without passing the first.
    const reached = routine.firstReached(routine.successors(address), new Set([...kept, address]));
    if (reached.includes(address) || kept.size === 0) kept.add(address);
  }
  return starts.filter(({ address }) => kept.delete(address));
}

/** Also corrects the line to the one that is shown there, where several lines share an instruction. */
function pastPrologue(start: LineLocation): LineLocation {
  const index = sourceIndexOf(start.image);
  const routine = start.image.routineAt(start.address)!;
  const isEntry = start.address === routine.start && start.depth === 0;
  const address = isEntry ? index.bodyStart(routine) : start.address;
  const shown = index.callsAt(address)[start.depth].place.line ?? 0;
  return { ...start, address, line: Math.max(start.line, shown) };
}
