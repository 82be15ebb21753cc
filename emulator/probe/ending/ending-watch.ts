import { message } from '../../../src-shared/messages/message';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { KernelExpectations } from '../../../src-shared/trace/expectations';
import type { Hart } from '../../cpu/hart';
import type { Halt } from '../../devices/device';
import type { Wait } from '../../machine/wait';
import { Hooks } from '../tracking/hooks';
import { tickDelay } from '../tracking/interrupt-tracker';
import type { Ending } from '../tracking/state';
import { toAddress } from '../../image/address';
import type { Tracker } from '../tracking/tracker';
import { Hangs } from './hangs';
import { Idleness } from './idleness';
import { LastWords } from './last-words';
import { isStuck } from './lock-waits';

const CHECK_PERIOD = 10e6;
const LONGEST_TICK_DELAY = 12e6;
const CLOSING_CHECK_PERIOD = 2e6;
/** Checks thin out as a run goes on, so that a long one pays little for them. */
const CHECKS_PER_DOUBLING = 32;

export interface EndingEvents {
  /** A regular look at all harts, between runs. `waits` is by hart. */
  checked(waits: Wait[]): void;
}

/**
 * Decides whether a run is over. It looks at the machine at guest times that follow from the run
 * alone, so that no engine, pace or host can change the answer.
 */
export class EndingWatch {
  /** `quiet` is for how long the kernel had done nothing at the last check, if that was long. */
  state = { nextCheck: 0, lastCheck: 0, quiet: 0 };
  readonly hooks = new Hooks<EndingEvents>();
  readonly lastWords: LastWords;
  readonly hangs: Hangs;
  readonly idleness: Idleness;

  constructor(
    private readonly tracker: Tracker,
    expectations: KernelExpectations | undefined,
    hasFault: () => boolean,
  ) {
    this.lastWords = new LastWords(tracker, expectations);
    this.hangs = new Hangs(tracker, this.lastWords, hasFault);
    this.idleness = new Idleness(tracker);
    for (const part of this.parts) tracker.hooks.add(part);
    this.lastWords.hooks.add({ mayBeEnding: () => this.checkSoon() });
  }

  get parts(): [LastWords, Hangs, Idleness] {
    return [this.lastWords, this.hangs, this.idleness];
  }

  /** The guest can take input, and has nothing else to do. */
  get awaitsInput(): boolean {
    const { state, machine } = this.tracker;
    if (!machine.listening || this.lastWords.state.closing) return false;
    if (machine.pollingForInput) return true;
    if (state.threadsSeen === 0) {
      return machine.harts.every((hart) =>
        ['off', 'wfi', 'loop'].includes(machine.waitOf(hart).kind),
      );
    }
    return !this.hangs.isMeantToEnd && state.cpus.every(({ thread }) => thread === null);
  }

  /** Call between runs, at `state.nextCheck`. */
  check(limit: GuestTime): void {
    const { tracker, lastWords } = this;
    const { state, machine } = tracker;
    const waits = machine.harts.map((hart) => machine.waitOf(hart));
    const stuck = waits.map((wait) => isStuck(tracker, wait));
    lastWords.confirmPanics(waits, stuck);
    const { closing } = lastWords.state;
    const age = machine.time - (closing?.since ?? 0);
    const period = closing ? CLOSING_CHECK_PERIOD : CHECK_PERIOD;
    this.state.nextCheck = Math.round(machine.time + Math.max(period, age / CHECKS_PER_DOUBLING));
    this.state.lastCheck = machine.time;
    this.state.quiet = this.idleness.measure(waits);
    this.hooks.call('checked', waits);

    if (closing) {
      const isDone = machine.harts.map((hart) => stuck[hart.id] || this.idlesPastItsTick(hart));
      if (lastWords.hasClosed(isDone)) state.ending ??= this.lastWordsEnding;
    } else {
      const reason = this.hangs.find(waits, stuck);
      if (reason) state.ending ??= { outcome: 'hang', reason };
    }
    if (machine.time >= limit) {
      const code = this.awaitsInput ? 'endings.timeLimitAtPrompt' : 'endings.timeLimit';
      state.ending ??= { outcome: 'limit', reason: message(code, { limit }) };
    }
  }

  /** The ending of a kernel that has stopped by itself. A fatal panic overrules it. */
  get lastWordsEnding(): Ending {
    const line = this.lastWords.expectations?.lastLine.text ?? '';
    return { outcome: 'finished', reason: message('endings.finished', { line }) };
  }

  endingOfHalt(halt: Halt): Ending {
    const { tracker } = this;
    if (halt.kind === 'unsupported') {
      const cpu = tracker.cpuNumber(tracker.machine.harts[halt.hart]);
      const at = tracker.place(toAddress(halt.pc));
      return {
        outcome: 'limit',
        reason: message('machine.stoppedAt', { cpu, at, cause: halt.message }),
      };
    }
    this.lastWords.confirmAllPanics();
    const reason = message(`endings.${halt.kind}`, { status: halt.code });
    return { outcome: 'shutdown', reason, failed: halt.code !== 0 };
  }

  /** A scheduler that keeps its tick waiting will not stop at it. */
  private idlesPastItsTick(hart: Hart): boolean {
    const { thread, scheduler } = this.tracker.state.cpus[hart.id];
    const isIdle = !thread && scheduler.traps.length === 0 && scheduler.line.length === 0;
    return isIdle && tickDelay(this.tracker, hart) > LONGEST_TICK_DELAY;
  }

  private checkSoon(): void {
    const { machine } = this.tracker;
    const soon = Math.ceil(machine.time) + CLOSING_CHECK_PERIOD;
    this.state.nextCheck = Math.min(this.state.nextCheck, soon);
    machine.pause();
  }
}
