import type { Hart } from '../cpu/hart';
import { inRam, RAM_BASE } from '../cpu/layout';
import { type AccessSize, Guard, type Ram } from '../cpu/ram';
import { overlaps, type RamRange } from '../cpu/ram-range';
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
  private readonly breakpoints: GuardedRanges<Breakpoint>;
  private readonly stores: GuardedRanges<Watch<WatchedStore>>;
  private readonly loads: GuardedRanges<Watch<WatchedLoad>>;

  /** `willAdd` is called before a hook takes effect. */
  constructor(
    ram: Ram,
    private readonly willAdd: (guard: number, range: RamRange) => void,
  ) {
    this.breakpoints = new GuardedRanges(ram, Guard.Breakpoint);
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
    const hook = { ...newHook(physicalAddress, 2, options), ...actions };
    return this.add(this.breakpoints, Guard.Breakpoint, hook);
  }

  watchStores(
    physicalAddress: number,
    size: number,
    onAccess: (hart: Hart, store: WatchedStore) => void,
    options: HookOptions = {},
  ): () => void {
    const hook = { ...newHook(physicalAddress, size, options), onAccess };
    return this.add(this.stores, Guard.Watched, hook);
  }

  watchLoads(
    physicalAddress: number,
    size: number,
    onAccess: (hart: Hart, load: WatchedLoad) => void,
    options: HookOptions = {},
  ): () => void {
    const hook = { ...newHook(physicalAddress, size, options), onAccess };
    return this.add(this.loads, Guard.LoadWatched, hook);
  }

  breaksAt(offset: number): boolean {
    return this.breakpoints.near(offset).some((hook) => hook.offset === offset);
  }

  /** Whether some hook must see every execution of this instruction. */
  needsFetch(offset: number): boolean {
    return this.breakpoints.near(offset).some((hook) => hook.offset === offset && !hook.maySkip);
  }

  needsStore(offset: number, size: number): boolean {
    return this.stores.near(offset).some((hook) => !hook.maySkip && overlaps(hook, offset, size));
  }

  needsLoad(offset: number, size: number): boolean {
    return this.loads.near(offset).some((hook) => !hook.maySkip && overlaps(hook, offset, size));
  }

  /** False if the run must stop before the instruction. Then nobody has been told of it. */
  reached(hart: Hart, offset: number): boolean {
    if (this.muted) return true;
    const near = this.breakpoints.near(offset);
    for (const hook of near) {
      if (hook.offset === offset && !hook.removed && hook.shouldStop?.(hart)) return false;
    }
    for (const hook of near) {
      if (hook.offset === offset && !hook.removed) hook.onReached?.(hart);
    }
    return true;
  }

  stored(hart: Hart, offset: number, size: AccessSize, before: bigint, after: bigint): void {
    if (this.muted) return;
    for (const hook of this.stores.near(offset)) {
      if (hook.removed || !overlaps(hook, offset, size)) continue;
      hook.onAccess(hart, { physicalAddress: RAM_BASE + offset, size, before, after });
    }
  }

  loaded(hart: Hart, offset: number, size: AccessSize, value: bigint): void {
    if (this.muted) return;
    for (const hook of this.loads.near(offset)) {
      if (hook.removed || !overlaps(hook, offset, size)) continue;
      hook.onAccess(hart, { physicalAddress: RAM_BASE + offset, size, value });
    }
  }

  private add<Kind extends Hook>(
    hooks: GuardedRanges<Kind>,
    guard: number,
    hook: Kind,
  ): () => void {
    if (hook.size <= 0 || !inRam(RAM_BASE + hook.offset, hook.size)) return () => {};
    this.willAdd(guard, hook);
    hooks.add(hook);
    return () => {
      if (!hook.removed) hooks.remove(hook);
      hook.removed = true;
    };
  }
}

function newHook(physicalAddress: number, size: number, { maySkip = false }: HookOptions): Hook {
  return { offset: physicalAddress - RAM_BASE, size, maySkip, removed: false };
}
