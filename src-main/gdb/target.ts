import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Hart } from '../../emulator/cpu/hart';
import { AddressSpace } from '../../emulator/debug/code/address-space';
import { Debuggee } from '../../emulator/debug/debuggee';
import { EditedRun } from '../../emulator/debug/edited-run';
import { MachineStepper } from '../../emulator/debug/stepping/machine-stepper';
import type { ObservedRun } from '../../emulator/probe/observed-run';
import type { Ending } from '../../emulator/probe/tracking/state';
import { joinListening, listenUntil, stretchesBefore } from '../../emulator/replay/search';
import type { Simulation } from '../../emulator/simulation';
import type { GuestTime } from '../../src-shared/trace/events';
import { InstructionStep } from './instruction-step';
import { type Reached, StopPoints } from './stop-points';

/** Keys and Ctrl+C are looked at after this much guest time, and this much of the host's. */
const SLICE: GuestTime = 2e6;
const BUSY_MILLISECONDS = 20;
/** A mark costs the pages that are written after it, so they get rarer as the run gets longer. */
const MARK_GROWTH = 1.25;

/** The guest's terminal. */
export interface GuestConsole {
  /** Keys arrive at once. Piped text arrives a line at each prompt. */
  isTerminal: boolean;
  write(bytes: Uint8Array): void;
  /** What has been typed since the last call. `isAwaited` says that the guest has nothing else to do. */
  take(isAwaited: boolean): Uint8Array[];
}

export interface Stop {
  hart: Hart;
  reason: 'trap' | 'interrupt' | 'begin' | 'end';
  watch?: Reached['watch'];
}

export interface Resume {
  /** The hart that is to run one instruction, if any. */
  step: Hart | null;
  /** The harts that may report a stop. The others run too, or the run would be another one. */
  harts: readonly Hart[];
  signal: AbortSignal;
}

/** A run as gdb drives it. */
export class GdbTarget {
  readonly debuggee: Debuggee<EditedRun>;
  readonly points: StopPoints;
  lastStop: Stop;
  private readonly observed: ObservedRun;
  /** The latest time reached. Output before it has been shown, and input arrives only there. */
  private frontier: GuestTime = 0;
  private printed: number[] = [];
  private typed = Buffer.alloc(0);
  private nextMark: GuestTime = 0;
  /** The first instruction, until gdb has been told of a breakpoint on it. */
  private entry: { hart: Hart; pc: number } | null;

  constructor(
    private readonly simulation: Simulation,
    private readonly console: GuestConsole,
  ) {
    this.observed = simulation.newRun();
    this.debuggee = new Debuggee(new EditedRun(this.observed));
    this.points = new StopPoints(this.debuggee);
    const { machine } = this.debuggee;
    const hart = machine.harts.find(({ state }) => state !== 'off')!;
    this.lastStop = { hart, reason: 'trap' };
    this.entry = { hart, pc: hart.pc };
    machine.observe({
      printed: (_, byte) => machine.time >= this.frontier && this.printed.push(byte),
    });
  }

  get harts(): readonly Hart[] {
    return this.debuggee.machine.harts;
  }

  get ending(): Ending | null {
    return this.observed.tracker.state.ending;
  }

  memoryOf(hart: Hart): AddressSpace {
    return AddressSpace.of(hart, this.debuggee.images.kernel.elf);
  }

  /** Starts a new future: what was typed and written after this moment is forgotten. */
  edit(apply: () => void): void {
    const { inputs } = this.simulation;
    const { run } = this.debuggee;
    inputs.length = inputs.findLastIndex(({ time }) => time <= run.time) + 1;
    this.frontier = run.time;
    run.edit(apply);
  }

  goTo(time: GuestTime): void {
    this.debuggee.goTo(time);
    this.flush();
  }

  async forward(resume: Resume): Promise<Stop> {
    const stop = (!resume.step && this.stopAtEntry()) || (await this.runForward(resume));
    return (this.lastStop = stop);
  }

  async backward(resume: Resume): Promise<Stop> {
    return (this.lastStop = resume.step ? this.stepBack(resume.step) : await this.runBack(resume));
  }

  /**
   * QEMU starts in its firmware, so students break on the kernel's first instruction and continue.
   * We start on that instruction, and gdb steps over a breakpoint that it stands on.
   */
  private stopAtEntry(): Stop | null {
    const { entry } = this;
    if (!entry || entry.hart.steps > 1 || !this.points.hasBreakpoint(entry.pc)) return null;
    this.entry = null;
    this.goTo(0);
    return { hart: entry.hart, reason: 'trap' };
  }

  private async runForward({ step: stepping, harts, signal }: Resume): Promise<Stop> {
    const { machine, rewinder, run } = this.debuggee;
    const { lastStop } = this;
    const start = machine.time;
    rewinder.markIfFar();
    const step = stepping && new InstructionStep(this.debuggee, stepping);
    let reached = null as Reached | null;
    const isNews = ({ hart, time, watch }: Reached): boolean => {
      if (!harts.includes(hart) || (!watch && step?.isAboutToRun(hart))) return false;
      return time > start || hart !== lastStop.hart || (!!watch && !lastStop.watch);
    };
    const listen = (): (() => void) =>
      this.points.listen((one) => isNews(one) && !!(reached ??= one));
    const isOver = (): boolean => !!reached || !!step?.isDone || run.hasEnded;

    let stopListening = listen();
    for (let busySince = performance.now(); !isOver() && !signal.aborted;) {
      const sliceEnd = (Math.floor(machine.time / SLICE) + 1) * SLICE;
      rewinder.proceed(step ? step.limit(sliceEnd) : sliceEnd);
      run.takeBatch();
      step?.update();
      this.flush();
      if (isOver() || machine.time < sliceEnd) continue;
      if (!step && machine.time >= this.nextMark) {
        // Making a mark may replay the past, of which gdb's hooks must not hear.
        stopListening();
        rewinder.mark();
        stopListening = listen();
        this.nextMark = machine.time * MARK_GROWTH;
      }
      const isIdle = this.deliverInput();
      if (isIdle || performance.now() - busySince > BUSY_MILLISECONDS) {
        // At a prompt, guest time passes no faster than real time.
        await (isIdle ? sleep(SLICE / 1e6) : nextTurn());
        busySince = performance.now();
      }
    }
    stopListening();
    step?.end();

    if (reached) {
      // On RISC-V gdb expects to stand before the access, and then steps over it by itself.
      if (reached.watch) this.goTo(reached.time);
      return { hart: reached.hart, reason: 'trap', watch: reached.watch };
    }
    const hart = [step?.hart, lastStop.hart, ...harts].find((one) => one && harts.includes(one))!;
    return { hart, reason: step?.isDone ? 'trap' : run.hasEnded ? 'end' : 'interrupt' };
  }

  private stepBack(hart: Hart): Stop {
    const { machine, rewinder } = this.debuggee;
    const start = machine.time;
    const time = new MachineStepper(rewinder).find(hart.id, 'instruction', -1);
    this.goTo(time ?? start);
    if (time === null) return { hart, reason: 'begin' };
    let watch: Stop['watch'];
    if (this.points.hasWatchpoints) {
      rewinder.mark();
      const stop = this.points.listen((one) => ((watch ??= one.watch), false));
      listenUntil(rewinder, machine.justAfter(time), joinListening(stop));
      this.goTo(watch ? start : time);
    }
    return { hart, reason: 'trap', watch };
  }

  private async runBack({ harts, signal }: Resume): Promise<Stop> {
    const { machine, rewinder } = this.debuggee;
    const start = machine.time;
    const isNews = ({ hart, time, watch }: Reached): boolean =>
      harts.includes(hart) && !(watch && this.lastStop.watch && machine.justAfter(time) >= start);
    const stretches = stretchesBefore<Reached>(rewinder, start, (report) =>
      joinListening(this.points.listen((one) => (isNews(one) && report(one), false))),
    );
    const hart = harts.includes(this.lastStop.hart) ? this.lastStop.hart : harts[0];
    for (const {
      from,
      events: [last],
    } of stretches) {
      if (last) {
        // Going backwards, "before the access" is after its instruction.
        this.goTo(last.watch ? machine.justAfter(last.time) : last.time);
        return { hart: last.hart, reason: 'trap', watch: last.watch };
      }
      await nextTurn();
      if (!signal.aborted) continue;
      this.goTo(from);
      return { hart, reason: 'interrupt' };
    }
    this.goTo(0);
    return { hart, reason: 'begin' };
  }

  /** Returns whether the guest is only waiting for a key. */
  private deliverInput(): boolean {
    const { machine } = this.debuggee;
    if (machine.time < this.frontier) return false;
    const isAwaited = this.observed.ending.awaitsInput;
    const { isTerminal } = this.console;
    const chunks = this.console.take(isAwaited);
    if (chunks.length > 0) this.typed = Buffer.concat([this.typed, ...chunks]);
    const { typed } = this;
    if (typed.length === 0 || !(isTerminal || isAwaited)) return isAwaited;
    const length = (!isTerminal && typed.indexOf('\n') + 1) || typed.length;
    this.simulation.inputs.push({ time: machine.time, bytes: [...typed.subarray(0, length)] });
    this.typed = typed.subarray(length);
    return false;
  }

  private flush(): void {
    this.frontier = Math.max(this.frontier, this.debuggee.machine.time);
    if (this.printed.length > 0) this.console.write(Uint8Array.from(this.printed));
    this.printed = [];
  }
}
