import type { Hart } from '../cpu/hart';
import { inRam, RAM_BASE } from '../cpu/layout';
import { type AccessSize, Guard, type Ram } from '../cpu/ram';
import type { RamRange } from '../cpu/ram-range';
import { GuardedRanges } from './guarded-ranges';
import type { WatchedLoad, WatchedStore } from './observer';

export interface HookOptions {
  /** The caller does not mind missing hits inside a wait, so a loop that holds it may be skipped. */
  maySkip?: boolean;
}

interface Hook extends RamRange {
  maySkip: boolean;
  removed: boolean;
}

interface Breakpoint extends Hook {
  /** True stops the run before the instruction. */
  shouldStop?(hart: Hart): boolean;
  onReached?(hart: Hart): void;
}

interface Watch<Access> extends Hook {
  onAccess(hart: Hart, access: Access): void;
}

/** Breakpoints and watches, by physical address. Those outside RAM are never hit. */
export class Hooks {
  /** Set while a hart catches up on a skipped wait, whose steps do not run at their own time. */
  muted = false;
  /** By offset. A list is replaced, never changed, as a callback may add or remove a breakpoint. */
  private readonly breakpoints = new Map<number, readonly Breakpoint[]>();
  private readonly stores: GuardedRanges<Watch<WatchedStore>>;
  private readonly loads: GuardedRanges<Watch<WatchedLoad>>;

  /** `willAdd` is called before a hook takes effect. */
  constructor(
    private readonly ram: Ram,
    private readonly willAdd: (range: RamRange, isCode: boolean) => void,
  ) {
    this.stores = new GuardedRanges(ram, Guard.Watched);
    this.loads = new GuardedRanges(ram, Guard.LoadWatched);
  }

  get watchesLoads(): boolean {
    return !this.loads.isEmpty;
  }

  addBreakpoint(
    physicalAddress: number,
    actions: Pick<Breakpoint, 'shouldStop' | 'onReached'>,
    options: HookOptions = {},
  ): () => void {
    const { shouldStop, onReached } = actions;
    const hook = newHook(physicalAddress, 2, options, { shouldStop, onReached });
    if (physicalAddress % 2 !== 0 || !inRam(physicalAddress, 2)) return () => {};
    this.willAdd(hook, true);
    this.setBreakpoints(hook.offset, [...this.breakpointsAt(hook.offset), hook]);
    return () => {
      hook.removed = true;
      this.setBreakpoints(
        hook.offset,
        this.breakpointsAt(hook.offset).filter((other) => other !== hook),
      );
    };
  }

  watchStores(
    physicalAddress: number,
    size: number,
    onAccess: (hart: Hart, store: WatchedStore) => void,
    options: HookOptions = {},
  ): () => void {
    return this.add(this.stores, newHook(physicalAddress, size, options, { onAccess }));
  }

  watchLoads(
    physicalAddress: number,
    size: number,
    onAccess: (hart: Hart, load: WatchedLoad) => void,
    options: HookOptions = {},
  ): () => void {
    return this.add(this.loads, newHook(physicalAddress, size, options, { onAccess }));
  }

  /** Whether some hook must see every execution of this instruction. */
  needsFetch(offset: number): boolean {
    return this.ram.breaksAt(offset) && this.breakpointsAt(offset).some(mustSeeAll);
  }

  needsStore(offset: number, size: number): boolean {
    return this.stores.touchedBy(offset, size).some(mustSeeAll);
  }

  needsLoad(offset: number, size: number): boolean {
    return this.watchesLoads && this.loads.touchedBy(offset, size).some(mustSeeAll);
  }

  /** False if the run must stop before the instruction. Then nobody has been told of it. */
  reached(hart: Hart, offset: number): boolean {
    if (this.muted) return true;
    const hooks = this.breakpointsAt(offset);
    for (const hook of hooks) if (!hook.removed && hook.shouldStop?.(hart)) return false;
    for (const hook of hooks) if (!hook.removed) hook.onReached?.(hart);
    return true;
  }

  stored(hart: Hart, offset: number, size: AccessSize, before: bigint, after: bigint): void {
    if (this.muted) return;
    for (const hook of this.stores.touchedBy(offset, size)) {
      if (!hook.removed)
        hook.onAccess(hart, { physicalAddress: RAM_BASE + offset, size, before, after });
    }
  }

  loaded(hart: Hart, offset: number, size: AccessSize, value: bigint): void {
    if (this.muted) return;
    for (const hook of this.loads.touchedBy(offset, size)) {
      if (!hook.removed) hook.onAccess(hart, { physicalAddress: RAM_BASE + offset, size, value });
    }
  }

  private breakpointsAt(offset: number): readonly Breakpoint[] {
    return this.breakpoints.get(offset) ?? [];
  }

  private setBreakpoints(offset: number, hooks: Breakpoint[]): void {
    if (hooks.length > 0) this.breakpoints.set(offset, hooks);
    else this.breakpoints.delete(offset);
    this.ram.markBreakpoint(offset, hooks.length > 0);
  }

  private add<Kind extends Hook>(hooks: GuardedRanges<Kind>, hook: Kind): () => void {
    if (hook.size <= 0 || !inRam(RAM_BASE + hook.offset, hook.size)) return () => {};
    this.willAdd(hook, false);
    hooks.add(hook);
    return () => {
      if (!hook.removed) hooks.remove(hook);
      hook.removed = true;
    };
  }
}

const mustSeeAll = ({ maySkip }: Hook): boolean => !maySkip;

function newHook<Actions>(
  physicalAddress: number,
  size: number,
  { maySkip = false }: HookOptions,
  actions: Actions,
): Hook & Actions {
  return { offset: physicalAddress - RAM_BASE, size, maySkip, removed: false, ...actions };
}
