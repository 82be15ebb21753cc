import type { Hart } from '../cpu/hart';
import { step } from '../cpu/interpreter';
import { Frame } from '../cpu/layout';
import type { Ram } from '../cpu/ram';
import type { Schedule } from '../cpu/schedule';
import { NANOSECONDS_PER_TICK } from '../devices/memory-map';
import type { CoreHost } from './core/calls';
import { createCore } from './core/core';
import { DecodedTable } from './core/decoded';
import { CASE_NUMBERS } from './core/interpreter';
import { operationName } from './emit/operations';
import { active, Slot } from './emit/slots';
import type { QuietUart } from './quiet-uart';
import { Translator } from './translator';
import type { PlainFunction } from './wasm/module';

/** Translating a region costs about as much as interpreting it this many times. */
const HOT_THRESHOLD = 4000;

/** Whoever keeps the order of the harts' steps. */
export interface TurnKeeper {
  readonly schedule: Schedule;
  /** The engine sets this before it runs anything that hooks or devices could see. */
  current: Hart | null;
}

/** Runs the harts in WebAssembly, to the very state that the reference interpreter would. */
export class FastEngine {
  readonly translator: Translator;
  private readonly runCore: PlainFunction;
  private schedule: Schedule | null = null;

  constructor(
    private readonly ram: Ram,
    private readonly harts: readonly Hart[],
    readonly uart: QuietUart,
    private readonly keeper: TurnKeeper,
    hotThreshold = HOT_THRESHOLD,
  ) {
    this.translator = new Translator(ram, hotThreshold);
    this.runCore = createCore(ram.memory, this.translator.cache.table, this.host());
    ram.words[Slot.Cpus >> 2] = harts.length;
    ram.words[Slot.HotThreshold >> 2] = hotThreshold;
    ram.words[Slot.OrderPerTick >> 2] = NANOSECONDS_PER_TICK * harts.length;
  }

  /** How many steps the core has run without translating them. */
  get interpretedSteps(): number {
    return Number(this.ram.view.getBigUint64(Slot.Interpreted, true));
  }

  /**
   * Gives the harts their turns, by `due`, up to the order `end`. It returns sooner if a hart ends
   * its turn, or if the next to run has reached its `limit`.
   */
  run(end: number, loadsAreWatched: boolean): void {
    const { words, view } = this.ram;
    const { schedule } = this.keeper;
    if (schedule !== this.schedule) {
      this.schedule = schedule;
      words[Slot.IsSeeded >> 2] = Number(schedule.seed !== null);
      words[Slot.SeedHash >> 2] = schedule.seedHash;
      view.setFloat64(Slot.WindowEnd, 0, true);
    }
    words[Slot.LoadsAreWatched >> 2] = Number(loadsAreWatched);
    view.setFloat64(Slot.End, end, true);
    this.runCore(1, 0);
    this.uart.report();
  }

  private host(): CoreHost {
    const { ram, harts, keeper, translator } = this;
    const decoded = new DecodedTable(ram);
    const running = (): Hart => {
      this.uart.report();
      return (keeper.current = harts[ram.words[Slot.Hart >> 2]]);
    };
    return {
      step(isAnnounced) {
        step(running(), isAnnounced === 1);
        return 0;
      },
      reach(offset) {
        const hart = running();
        hart.board.reachBreakpoint(hart, offset);
        if (hart.limit > 0) return 1;
        step(hart, true);
        return 0;
      },
      warmUp(offset) {
        translator.warmUp(running(), offset);
        return 0;
      },
      decode(encoding, entry) {
        const instruction = harts[0].decode(encoding);
        return decoded.add(entry, instruction, CASE_NUMBERS.get(operationName(instruction)) ?? 0);
      },
      keepWildPc() {
        const hart = running();
        hart.pc = hart.toAddress(ram.view.getBigInt64(active(Frame.ExactPc), true));
        return 0;
      },
    };
  }
}
