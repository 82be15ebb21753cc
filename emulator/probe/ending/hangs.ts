import { message, type Message } from '../../../src-shared/messages/message';
import type { GuestTime, SliceEnd } from '../../../src-shared/trace/events';
import type { Hart } from '../../cpu/hart';
import type { Wait } from '../../machine/wait';
import type { TrackerEvents } from '../tracking/hooks';
import { type Action, inInterrupt, type OpenTrap, taskOn, type Thread } from '../tracking/state';
import { strandedThreads } from '../tracking/threads';
import type { Tracker } from '../tracking/tracker';
import type { LastWords } from './last-words';
import { findCycle, lockWaitOf } from './lock-waits';

/** A kernel in which nothing has computed or happened for this long will not wake up. */
const STILLNESS = 5e9;
const STILL_CHECKS = 16;
/** After a known fault, silence is a hang sooner, even if threads seem busy. */
const SILENCE_AFTER_FAULT = 3e9;
const QUIET_SPELLS = 4;
/** After a known fault, so many yields in a row, with no tick and no work, lead nowhere. */
const IDLE_YIELDS = 500;

interface State {
  /** The last sign of useful work, and the longest gap between two such signs. */
  progressAt: GuestTime;
  longestQuiet: GuestTime;
  /** The checks in a row at which nothing was computing, and when they began. */
  stillness: { since: GuestTime; checks: number };
  /** Voluntary switches since the last tick or sign of work. */
  yields: number;
}

/** Decides that a kernel will never get anywhere: by proof where it can, or else by its silence. */
export class Hangs implements Partial<TrackerEvents> {
  state: State = {
    progressAt: 0,
    longestQuiet: 0,
    stillness: { since: 0, checks: 0 },
    yields: 0,
  };

  constructor(
    private readonly tracker: Tracker,
    private readonly lastWords: LastWords,
    private readonly hasFault: () => boolean,
  ) {}

  /** A kernel with user programs or a prompt may rightly wait for ever for someone to type. */
  get isMeantToEnd(): boolean {
    const { state, machine } = this.tracker;
    const atPrompt = machine.pollingForInput || (machine.listening && state.output.start !== null);
    return this.lastWords.hasLastLine && !state.ranUserCode && !atPrompt;
  }

  progressed(): void {
    const { state, tracker } = this;
    const { time } = tracker.machine;
    if (tracker.state.threadsSeen > 0) {
      state.longestQuiet = Math.max(state.longestQuiet, time - state.progressAt);
    }
    state.progressAt = time;
    state.yields = 0;
    state.stillness = { since: time, checks: 0 };
  }

  leaving(_: Hart, __: Thread, ___: Action, end: SliceEnd): void {
    if (end === 'yielded') this.state.yields++;
  }

  trapOpening(_: Hart, { tick }: OpenTrap): void {
    if (tick) this.state.yields = 0;
  }

  /** Why the run is a hang; null if it may yet go on. `waits` and `stuck` are by hart. */
  find(waits: Wait[], stuck: boolean[]): Message | null {
    const { state, tracker } = this;
    const { machine } = tracker;
    const lockWaits = machine.harts.flatMap(
      (hart) => (stuck[hart.id] && lockWaitOf(tracker, hart, waits[hart.id])) || [],
    );
    if (findCycle(lockWaits).length > 0) return message('endings.lockCycle');
    if (stuck.every(Boolean)) return message('endings.allStuck');

    if (waits.some((wait, id) => this.isWorking(wait, id))) {
      state.stillness = { since: machine.time, checks: 0 };
    }
    const still = machine.time - state.stillness.since;
    const isStill = ++state.stillness.checks > STILL_CHECKS && still >= STILLNESS;
    if (isStill && (lockWaits.length > 0 || this.isMeantToEnd)) {
      return message('endings.noWork', { duration: still, details: this.describeStranded() });
    }

    if (state.yields >= IDLE_YIELDS && this.hasFault() && this.isMeantToEnd) {
      return message('endings.onlyYields', { yields: state.yields });
    }
    const quiet = machine.time - state.progressAt;
    const tooQuiet = quiet >= Math.max(SILENCE_AFTER_FAULT, QUIET_SPELLS * state.longestQuiet);
    if (tooQuiet && this.hasFault() && this.isMeantToEnd) {
      return message('endings.noProgress', { duration: quiet });
    }
    return null;
  }

  private describeStranded(): Message[] {
    const { state, file } = this.tracker;
    if (state.threadsSeen === 0) {
      return file.switchAddress === null ? [] : [message('endings.noThreadRan')];
    }
    const pidsByState = new Map<string, number[]>();
    for (const { thread, state: name } of strandedThreads(this.tracker)) {
      pidsByState.set(name, [...(pidsByState.get(name) ?? []), thread.pid]);
    }
    return [...pidsByState].map(([name, [pid, ...others]]) =>
      message('endings.stranded', { pid, others: others.length, state: name }),
    );
  }

  /** Schedulers and interrupt handlers run in a hung kernel too, so they do not count. */
  private isWorking({ kind }: Wait, hart: number): boolean {
    const { cpus, threadsSeen } = this.tracker.state;
    const cpu = cpus[hart];
    const hasBooted = threadsSeen > 0 || cpu.choosingSince !== Infinity;
    const inScheduler = !cpu.thread && hasBooted;
    return (kind === 'busy' || kind === 'delay') && !inScheduler && !inInterrupt(taskOn(cpu));
  }
}
