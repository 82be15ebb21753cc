import type { Hart } from '../cpu/hart';
import { PAGE_SHIFT, PAGE_SIZE, pageOffset } from '../cpu/layout';
import type { Ram } from '../cpu/ram';
import type { RamRange } from '../cpu/ram-range';
import { CALLEE_SHIFT, CALLEES_AT, HEAT_AT, HEAT_SHIFT, modeFor, PLACE_MASK } from './emit/slots';
import { CodeCache, type Place, placeId, type Translation } from './regions/code-cache';
import { explore } from './regions/explore';
import { formRegion } from './regions/region';

// The core reports a place each time that its heat passes the threshold. These count such reports.
/** For a place that a region already holds, but cannot be entered at. */
const REPORTS_IF_COVERED = 48;
/** For an entry, before its region is translated again with its calls inlined. */
const REPORTS_TO_INLINE = 16;
/** Fewer than this are interpreted as quickly as a region is called. */
const FEWEST_STEPS = 4;
const MOST_REPORTED_PLACES = 1 << 14;
/** The heat of a place that need not be reported for a long while. */
const SETTLED = -(1 << 22);

/** Decides what to translate, and when. It never affects what a run does. */
export class Translator {
  readonly cache: CodeCache;
  private readonly reports = new Map<number, number>();
  /** By page. Code that keeps changing must get ever hotter to be translated again. */
  private readonly rewrites = new Map<number, number>();

  constructor(
    private readonly ram: Ram,
    readonly hotThreshold: number,
  ) {
    this.cache = new CodeCache(ram);
  }

  /** The hart has arrived at a hot place, which is at `offset` in RAM. */
  warmUp(hart: Hart, offset: number): void {
    const { cache } = this;
    const place = { pc: hart.pc, offset, mode: modeFor(hart.directFrom) };
    this.setHeat(offset, this.hotThreshold >> 1);
    if (this.reports.size === MOST_REPORTED_PLACES) this.reports.clear();
    const reports = (this.reports.get(placeId(place)) ?? 0) + 1;
    this.reports.set(placeId(place), reports);

    const entry = cache.find(place);
    if (entry) {
      cache.publish(entry);
      const { translation } = entry;
      if (reports < REPORTS_TO_INLINE) return;
      if (translation.isFinal) return this.setHeat(offset, SETTLED);
      this.drop([translation]);
      this.translate(hart, translation.start, true);
      return;
    }
    if (reports <= (this.rewrites.get(offset >> PAGE_SHIFT) ?? 0)) return;
    if (reports < REPORTS_IF_COVERED && cache.covers(place)) return;
    this.reports.delete(placeId(place));
    this.translate(hart, place, false);
  }

  /** Drops the code made from these bytes. `isRewrite` says that the guest is changing them. */
  forget(range: RamRange, isRewrite: boolean): void {
    const stale = this.cache.madeFrom(range);
    if (stale.length === 0) return;
    this.drop(stale);
    const page = range.offset >> PAGE_SHIFT;
    if (isRewrite) this.rewrites.set(page, (this.rewrites.get(page) ?? 0) + 1);
  }

  private translate(hart: Hart, start: Place, inlines: boolean): void {
    const { hotThreshold } = this;
    const { entries, hasFixedCalls, hasPointerCalls } = explore(hart, start, {
      inlines,
      hasEntry: (pc) => !!this.cache.find({ ...start, pc, offset: start.offset + pc - start.pc }),
      pointerCallees: () => this.pointerCalleesNear(start.pc),
      wasReached: (offset) => hotThreshold === 0 || this.heatAt(offset) !== 0,
      isWarm: (offset) => this.heatAt(offset) < 0 || this.heatAt(offset) >= hotThreshold >> 1,
    });
    const region = formRegion(start.pc, entries);
    const [first, second] = region.blocks.values();
    const isTrivial =
      !second && first?.successors.length === 0 && first.steps.length < FEWEST_STEPS;
    if (!first || (isTrivial && !hasFixedCalls && hotThreshold > 0)) {
      return this.setHeat(start.offset, SETTLED);
    }
    this.cache.add(region, start, inlines || !(hasFixedCalls || hasPointerCalls));
  }

  /** The places in this page that have been called through a pointer. */
  private pointerCalleesNear(pc: number): number[] {
    const page = pc - pageOffset(pc);
    const callees = [];
    for (let at = 0; at < PAGE_SIZE; at += 2) {
      const noted = this.ram.words[(CALLEES_AT + (at << CALLEE_SHIFT)) >> 2];
      if (noted !== 0 && noted === ((page + at) | 0)) callees.push(page + at);
    }
    return callees;
  }

  private drop(translations: Translation[]): void {
    this.cache.drop(translations);
    for (const { offset } of translations.flatMap(({ entries }) => entries)) {
      if (this.heatAt(offset) < 0) this.setHeat(offset, this.hotThreshold >> 1);
    }
  }

  private heatAt(offset: number): number {
    return this.ram.words[heatIndex(offset)];
  }

  private setHeat(offset: number, heat: number): void {
    this.ram.words[heatIndex(offset)] = heat;
  }
}

const heatIndex = (offset: number): number =>
  (HEAT_AT + ((offset & PLACE_MASK) << HEAT_SHIFT)) >> 2;
