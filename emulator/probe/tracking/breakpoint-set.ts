import type { Hart } from '../../cpu/hart';
import type { Machine } from '../../machine/machine';
import type { Site } from '../layout/instruction-sites';

/** Breakpoints that are turned on and off together. */
export class BreakpointSet {
  private removers: (() => void)[] | null = null;

  constructor(
    private readonly machine: Machine,
    private readonly sites: () => Site[],
    private readonly onReached: (hart: Hart, site: Site) => void,
    /** Whether a waiting loop that holds one may still be skipped. */
    private readonly maySkip: boolean,
  ) {}

  set isOn(isOn: boolean) {
    if (isOn === (this.removers !== null)) return;
    for (const remove of this.removers ?? []) remove();
    const { machine, onReached, maySkip } = this;
    const add = (site: Site): (() => void) =>
      machine.addBreakpoint(site.physical, (hart) => onReached(hart, site), { maySkip });
    this.removers = isOn ? this.sites().map(add) : null;
  }
}
