import type { GuestTime } from '../../../src-shared/trace/events';
import type { InspectionStep } from '../../../src-shared/trace/inspection';
import type { Hart } from '../../cpu/hart';
import type { Machine } from '../../machine/machine';
import type { Rewinder } from '../../replay/rewinder';
import { eventsBefore, FIRST_LOOK_BACK, LOOK_BACK_GROWTH } from '../../replay/search';
import type { DebuggableRun } from '../debuggable-run';

/** Steps one CPU by an instruction or to an event, in either direction. */
export class MachineStepper {
  constructor(private readonly rewinder: Rewinder<DebuggableRun>) {}

  /** A step that has nowhere to go stays where it is. */
  step({ cpu, by, direction }: InspectionStep): void {
    const { rewinder } = this;
    const hart = rewinder.run.kernel.cpuNumbers().indexOf(cpu);
    const start = rewinder.run.time;
    if (hart >= 0) rewinder.seek(this.find(hart, by, direction) ?? start);
  }

  /** The time that a step of hart `id` leads to, or null. The search leaves the run anywhere. */
  find(id: number, by: InspectionStep['by'], direction: 1 | -1): GuestTime | null {
    const start = this.rewinder.run.time;
    if (by === 'event') {
      return direction > 0 ? this.nextEvent(id, start) : this.previousEvent(id, start);
    }
    return direction > 0 ? this.nextInstruction(id) : this.previousInstruction(id, start);
  }

  /** A seek to before the first mark makes a new machine, so neither it nor a hart can be kept. */
  private get machine(): Machine {
    return this.rewinder.run.machine;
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
    this.rewinder.markIfFar();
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

  private previousEvent(id: number, start: GuestTime): GuestTime | null {
    const [found] = eventsBefore<GuestTime>(this.rewinder, start, (report) => ({
      stop: this.onEvents((hart, time) => hart.id === id && time < start && report(time)),
    }));
    return found ?? null;
  }

  private nextInstruction(id: number): GuestTime | null {
    const { machine, rewinder } = this;
    const { run } = rewinder;
    const hart = machine.harts[id];
    const { steps } = hart;
    rewinder.markIfFar();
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
    for (let span = FIRST_LOOK_BACK; !isBefore(); span *= LOOK_BACK_GROWTH) {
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
