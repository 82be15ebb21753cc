import type { GuestTime } from '../../src-shared/trace/events';
import type { Hart } from '../cpu/hart';
import type { MachineObserver, WatchedStore } from '../machine/observer';
import { noteByte } from './console';
import type { Scene } from './scene';
import { noteSwitch, noteWaiting } from './switches';
import { noteStateChange } from './threads';
import { noteCsrWrite, noteTrap, noteTrapReturn } from './traps';

/** For a replay that wants to hear more than a run does. */
export interface Listeners {
  /** The hart has a trap, a trap return or a switch, which is best looked at from `time`. */
  landmark?(hart: Hart, time: GuestTime): void;
  woke?(hart: Hart): void;
  stored?(hart: Hart, store: WatchedStore): void;
}

/** Connects the probe to its machine. None of these hooks is on a path that a kernel runs often. */
export function attachProbe(scene: Scene, listeners: Listeners): void {
  const { machine, kernel } = scene;
  const observer: MachineObserver = {
    breakpoint(hart) {
      noteSwitch(scene, hart);
      listeners.landmark?.(hart, machine.time);
    },
    trapTaken(hart, trap) {
      noteTrap(scene, hart, trap);
      listeners.landmark?.(hart, machine.justAfter(machine.time));
    },
    trapReturning(hart, level) {
      noteTrapReturn(scene, hart, level);
      listeners.landmark?.(hart, machine.time);
    },
    waiting(hart, waiting) {
      noteWaiting(scene, hart, waiting);
      if (!waiting) listeners.woke?.(hart);
    },
    stored(hart, store) {
      if (store.before !== store.after) noteStateChange(scene, hart, store.physicalAddress);
      listeners.stored?.(hart, store);
    },
    returnStateWritten: (hart, csr) => noteCsrWrite(scene, hart, csr),
    printed: (hart, byte) => noteByte(scene, hart, byte),
  };
  machine.observer = observer;
  if (kernel.switchAddress !== null) machine.addBreakpoint(kernel.switchAddress);
}
