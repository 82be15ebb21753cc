import type { GuestTime } from '../../../src-shared/trace/events';
import type { Inspection, InspectionStep } from '../../../src-shared/trace/inspection';
import type { Hart } from '../../cpu/hart';
import type { Machine } from '../../machine/machine';
import type { Rewinder } from '../../replay/rewinder';
import type { DebuggableRun } from '../debuggable-run';
import { viewRun } from './views';

/** Longer than a CPU waits for its turn, so that one instruction back is seldom further. */
const FIRST_LOOK_BACK = 50e3;

/** Stops time anywhere in a run, and steps from there in either direction. */
export class Inspector {
  constructor(private readonly rewinder: Rewinder<DebuggableRun>) {}

  /** A step that has nowhere to go stays where it is. */
  inspect(time: GuestTime, step?: InspectionStep): Inspection {
    const { rewinder } = this;
    rewinder.seek(Math.max(time, 0));
    const hart = step ? rewinder.run.kernel.cpuNumbers().indexOf(step.cpu) : -1;
    if (step && hart >= 0) {
      const start = rewinder.run.time;
      rewinder.seek(this.destination(hart, step, start) ?? start);
    }
    return viewRun(rewinder.run);
  }

  /** A seek to before the first mark makes a new machine, so neither it nor a hart can be kept. */
  private get machine(): Machine {
    return this.rewinder.run.machine;
  }

  private destination(
    id: number,
    { by, direction }: InspectionStep,
    start: GuestTime,
  ): GuestTime | null {
    if (by === 'event')
      return direction > 0 ? this.nextEvent(id, start) : this.previousEvent(id, start);
    return direction > 0 ? this.nextInstruction(id) : this.previousInstruction(id, start);
  }

  /** Tells of each trap, trap return and switch, with the time from which it is best looked at. */
  private onEvents(listener: (hart: Hart, time: GuestTime) => void): () => void {
    const { machine, kernel } = this.rewinder.run;
    const { switchAddress } = kernel.file;
    const now = (hart: Hart): void => listener(hart, machine.time);
    const stopObserving = machine.observe({
      trapTaken: (hart) => listener(hart, machine.justAfter(machine.time)),
      trapReturning: now,
    });
    const remove = switchAddress === null ? null : machine.addBreakpoint(switchAddress, now);
    return () => {
      stopObserving();
      remove?.();
    };
  }

  private nextEvent(id: number, start: GuestTime): GuestTime | null {
    const { run } = this.rewinder;
    // An event at an instruction is heard of only as it runs, so this one is passed, then sought.
    this.rewinder.mark();
    let found: GuestTime | null = null;
    const stopListening = this.onEvents((hart, time) => {
      if (hart.id !== id || time <= start) return;
      found ??= time;
      this.machine.pause();
    });
    while (found === null && this.rewinder.proceed(Infinity) !== 'arrived') run.takeBatch();
    stopListening();
    return found;
  }

  /** Replays ever longer stretches before `start` until one holds an event. */
  private previousEvent(id: number, start: GuestTime): GuestTime | null {
    let found: GuestTime | null = null;
    const note = (hart: Hart, time: GuestTime): void => {
      if (hart.id === id && time < start) found = time;
    };
    for (let span = FIRST_LOOK_BACK, end = start; found === null && end > 0; span *= 4) {
      const from = this.rewinder.stepBack(end, span);
      const stopListening = this.onEvents(note);
      this.rewinder.seek(end);
      stopListening();
      end = from;
    }
    return found;
  }

  private nextInstruction(id: number): GuestTime | null {
    const { machine, rewinder } = this;
    const { run } = rewinder;
    const hart = machine.harts[id];
    const { steps } = hart;
    rewinder.mark();
    const stopListening = machine.observe({
      waiting(other, waiting) {
        if (other === hart && !waiting) machine.pause();
      },
    });
    while (hart.steps === steps && hart.state !== 'off' && !run.hasEnded) {
      rewinder.proceed(machine.justAfter(machine.nextStepTime(hart)));
      run.takeBatch();
    }
    stopListening();
    return hart.steps === steps ? null : run.time;
  }

  /** The last moment at which the hart had done one step fewer, found by halving. */
  private previousInstruction(id: number, start: GuestTime): GuestTime | null {
    const { rewinder } = this;
    const { steps } = this.machine.harts[id];
    if (steps === 0) return null;
    const isBefore = (): boolean => this.machine.harts[id].steps < steps;
    let [early, late] = [start, start];
    for (let span = FIRST_LOOK_BACK; !isBefore(); span *= 4) {
      late = early;
      early = rewinder.stepBack(late, span);
    }
    while (this.machine.justAfter(early) < late) {
      rewinder.mark();
      rewinder.seek((early + late) / 2);
      if (isBefore()) early = rewinder.run.time;
      else late = rewinder.run.time;
      rewinder.seek(early);
    }
    return early;
  }
}
