import type { Hart } from '../../emulator/cpu/hart';
import type { AddressSpace } from '../../emulator/debug/code/address-space';
import type { Debuggee } from '../../emulator/debug/debuggee';
import { CodeBreakpoints } from '../../emulator/debug/stepping/code-breakpoints';
import type { Address } from '../../emulator/image/address';
import type { GuestTime } from '../../src-shared/trace/events';

const MAX_POINTS = 4096;
const MAX_WATCHED_BYTES = 1 << 16;

export type WatchKind = 'watch' | 'rwatch' | 'awatch';

/** A breakpoint or a watchpoint that a hart has reached, at the time of that instruction. */
export interface Reached {
  hart: Hart;
  time: GuestTime;
  watch?: { kind: WatchKind; address: Address };
}

interface Watchpoint {
  kind: WatchKind;
  address: Address;
  pieces: { physical: number; size: number }[];
}

/** gdb's breakpoints and watchpoints. They are never written into the guest's memory. */
export class StopPoints {
  private readonly breakpoints = new Set<Address>();
  private readonly watchpoints = new Map<string, Watchpoint>();

  constructor(private readonly debuggee: Debuggee) {}

  get hasWatchpoints(): boolean {
    return this.watchpoints.size > 0;
  }

  hasBreakpoint(address: Address): boolean {
    return this.breakpoints.has(address);
  }

  /** False if there are too many. */
  setBreakpoint(address: Address, isSet: boolean): boolean {
    if (!isSet) this.breakpoints.delete(address);
    else if (this.breakpoints.size < MAX_POINTS) this.breakpoints.add(address);
    return this.breakpoints.has(address) === isSet;
  }

  /** It watches the RAM to which `memory` maps the range now. False if there is none. */
  addWatchpoint(kind: WatchKind, address: Address, size: number, memory: AddressSpace): boolean {
    if (size < 1 || size > MAX_WATCHED_BYTES || this.watchpoints.size >= MAX_POINTS) return false;
    const all = memory.pieces(address, size);
    const pieces = all.flatMap(({ physical, size }) =>
      physical === null ? [] : { physical, size },
    );
    if (pieces.length < all.length) return false;
    this.watchpoints.set([kind, address, size].join(), { kind, address, pieces });
    return true;
  }

  removeWatchpoint(kind: WatchKind, address: Address, size: number): void {
    this.watchpoints.delete([kind, address, size].join());
  }

  clear(): void {
    this.breakpoints.clear();
    this.watchpoints.clear();
  }

  /** `onReached` returns whether to stop: before a breakpoint's instruction, or after an access. */
  listen(onReached: (reached: Reached) => boolean): () => void {
    const { machine } = this.debuggee;
    const breakpoints = new CodeBreakpoints(this.debuggee);
    for (const address of this.breakpoints) {
      breakpoints.addVirtual(address, (hart) => onReached({ hart, time: machine.time }));
    }
    const stops = [...this.watchpoints.values()].flatMap(({ kind, address, pieces }) => {
      const onAccess = (hart: Hart): void => {
        if (onReached({ hart, time: machine.time, watch: { kind, address } })) machine.pause();
      };
      return pieces.flatMap(({ physical, size }) => [
        ...(kind === 'rwatch' ? [] : [machine.watchStores(physical, size, onAccess)]),
        ...(kind === 'watch' ? [] : [machine.watchLoads(physical, size, onAccess)]),
      ]);
    });
    return () => {
      breakpoints.clear();
      for (const stop of stops) stop();
    };
  }
}
