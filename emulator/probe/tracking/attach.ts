import { bytesThatCanWait, noteByte } from './console';
import { noteSwitch, noteWaiting } from './switches';
import type { Tracker } from './tracker';
import { noteTrap, noteTrapReturn } from './traps';

/** Connects the tracker to its machine. None of these hooks is on a path that a kernel runs often. */
export function attachTracker(tracker: Tracker): void {
  const { machine, file, hooks } = tracker;
  machine.observe({
    trapTaken: (hart, trap) => noteTrap(tracker, hart, trap),
    trapReturning: (hart, level) => noteTrapReturn(tracker, hart, level),
    waiting: (hart, waiting) => noteWaiting(tracker, hart, waiting),
    returnStateWritten: (hart, csr) => hooks.call('returnStateWritten', hart, csr),
    printed: (hart, byte) => noteByte(tracker, hart, byte),
    bytesThatCanWait: () => bytesThatCanWait(tracker),
  });
  if (file.switchAddress !== null) {
    machine.addBreakpoint(file.switchAddress, (hart) => noteSwitch(tracker, hart));
  }
}
