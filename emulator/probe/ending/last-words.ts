import type { GuestTime, SliceEnd } from '../../../src-shared/trace/events';
import type { KernelExpectations } from '../../../src-shared/trace/expectations';
import type { Hart } from '../../cpu/hart';
import type { Wait } from '../../machine/wait';
import { callsOfPanic } from '../tracking/call-stack';
import { Hooks, type TrackerEvents, type TrapReturn } from '../tracking/hooks';
import { type Action, inInterrupt, type OpenTrap, taskOn, type Thread } from '../tracking/state';
import type { Tracker } from '../tracking/tracker';

const MAX_PANICS = 64;
/** After every CPU has had a tick, there is this long to finish printing. */
const GRACE = 100e6;
/** Longer than the slowest tick that a kernel would choose. */
const LONGEST_CLOSING = 2.5e9;

const PANIC_LINE = /\[PANIC\b[^\]]*\]\s*(?:\[?([^\s[\]]+:\d+)\]?:)?\s*(.*)/;
/** MIT's xv6 prints this, and so may any program that it runs. */
const PLAIN_PANIC_LINE = /\bpanic(?:ked)?(?::| at | -)\s*(.*)/i;

export interface Panic extends Action {
  hart: number;
  text: string;
  /** The `file:line` that it printed. */
  source: string | null;
  expected: boolean;
  errorLine: string | null;
  traps: OpenTrap[];
}

export interface LastWordsEvents {
  /** A hart has printed what may be its last line. The checks that tell should come soon. */
  mayBeEnding(): void;
}

interface State {
  reachedLastLine: boolean;
  panics: Panic[];
  /** By hart: a line that is a panic only if its CPU then stops. */
  possiblePanics: (Panic | null)[];
  /** Set from the last line or the first panic on, while the other CPUs get time to stop. */
  closing: { since: GuestTime; deadline: GuestTime } | null;
}

/** Reads the console for the kernel's last line and its panics. */
export class LastWords implements Partial<TrackerEvents> {
  state: State = { reachedLastLine: false, panics: [], possiblePanics: [], closing: null };
  readonly hooks = new Hooks<LastWordsEvents>();

  constructor(
    private readonly tracker: Tracker,
    readonly expectations: KernelExpectations | undefined,
  ) {}

  /** A kernel that can print the last line is meant to reach it. Any other may idle for ever. */
  get hasLastLine(): boolean {
    return this.expectations !== undefined;
  }

  /** The panic that says what went wrong, rather than that something did. */
  get fatalPanic(): Panic | null {
    const unexpected = this.state.panics.filter(({ expected }) => !expected);
    return unexpected.find(({ text }) => !this.isAllowed(text)) ?? unexpected[0] ?? null;
  }

  linePrinted(hart: Hart, text: string): void {
    const marked = PANIC_LINE.exec(text);
    const plain = marked ? null : PLAIN_PANIC_LINE.exec(text);
    if (marked && !this.mayBeFromOutside()) {
      this.notePanic(this.panicOf(hart, marked[2], marked[1]));
    } else if (marked || plain) {
      const panic = marked
        ? this.panicOf(hart, marked[2], marked[1])
        : this.panicOf(hart, plain![1]);
      this.state.possiblePanics[hart.id] = panic;
      this.hooks.call('mayBeEnding');
    } else if (this.isLastLine(hart, text)) {
      this.state.reachedLastLine = true;
      this.beginClosing();
    }
  }

  // A CPU that goes on to return to user mode, or to give up its CPU, has not panicked.
  trapReturning(hart: Hart, { toUser }: TrapReturn): void {
    if (toUser) this.state.possiblePanics[hart.id] = null;
  }

  leaving(hart: Hart, _: Thread, __: Action, end: SliceEnd): void {
    if (end !== 'preempted') this.state.possiblePanics[hart.id] = null;
  }

  /** Call between runs. `waits` and `stuck` are by hart. */
  confirmPanics(waits: Wait[], stuck: boolean[]): void {
    const { machine, state } = this.tracker;
    for (const panic of this.takePossiblePanics()) {
      const wait = waits[panic.hart];
      const spins = wait.kind === 'loop' && wait.polled.length === 0 && !machine.pollingForInput;
      // A kernel may go on to print a backtrace before it stops.
      const mayYetStop = state.threadsSeen > 0 && machine.time - panic.time < GRACE;
      if (stuck[panic.hart] || spins) this.notePanic(panic);
      else if (mayYetStop) this.state.possiblePanics[panic.hart] = panic;
    }
  }

  /** The machine has stopped for good, and so has every CPU. */
  confirmAllPanics(): void {
    for (const panic of this.takePossiblePanics()) this.notePanic(panic);
  }

  /** Whether every CPU has stopped, or has had its chance to: each does so at its next tick. */
  hasClosed(stuck: boolean[]): boolean {
    const { machine, state } = this.tracker;
    const { closing } = this.state;
    if (!closing) return false;
    const hasTicked = (id: number): boolean => (state.cpus[id].lastTick?.time ?? 0) > closing.since;
    if (stuck.every((isStuck, id) => isStuck || hasTicked(id))) {
      closing.deadline = Math.min(closing.deadline, machine.time + GRACE);
    }
    return stuck.every(Boolean) || machine.time >= closing.deadline;
  }

  /** A user program's output and the echo of typed text pass through the kernel too. */
  private mayBeFromOutside(): boolean {
    const { ranUserCode, receivedInput } = this.tracker.state;
    return this.state.panics.length === 0 && (ranUserCode || receivedInput);
  }

  /** It counts only from the kernel's first thread, and not on behalf of a program or a keyboard. */
  private isLastLine(hart: Hart, text: string): boolean {
    if (this.state.reachedLastLine || !this.expectations?.lastLine.pattern.test(text)) return false;
    const { cpus, threadsSeen, receivedInput } = this.tracker.state;
    const { thread } = cpus[hart.id];
    if (!thread) return threadsSeen === 0 && !receivedInput;
    return thread.serial === 0 && !inInterrupt(thread) && !thread.traps.some((t) => t.fromUser);
  }

  private isAllowed(text: string): boolean {
    return this.expectations?.allowedPanics.test(text) ?? false;
  }

  private takePossiblePanics(): Panic[] {
    const panics = this.state.possiblePanics.splice(0).filter((panic) => panic != null);
    return panics.sort((a, b) => a.time - b.time);
  }

  private panicOf(hart: Hart, text: string, source: string | null = null): Panic {
    const { errorLine, traps } = taskOn(this.tracker.state.cpus[hart.id]);
    const action = this.tracker.tracedAction(hart);
    return {
      ...action,
      calls: callsOfPanic(this.tracker.file, action.calls),
      hart: hart.id,
      text,
      source,
      expected: this.state.reachedLastLine && this.isAllowed(text),
      errorLine,
      traps: [...traps],
    };
  }

  private notePanic(panic: Panic): void {
    const { tracker, state } = this;
    if (state.panics.length === MAX_PANICS) return;
    if (state.panics.push(panic) === 1) this.beginClosing();
    const { text, expected } = panic;
    tracker.emit(
      { ...panic, time: tracker.machine.time },
      { type: 'panic', message: text, expected },
    );
  }

  private beginClosing(): void {
    const since = this.tracker.machine.time;
    this.state.closing = { since, deadline: since + LONGEST_CLOSING };
    this.hooks.call('mayBeEnding');
  }
}
