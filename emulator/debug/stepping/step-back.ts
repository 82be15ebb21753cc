import type { GuestTime } from '../../../src-shared/trace/events';
import type { Hart } from '../../cpu/hart';
import type { Address } from '../../image/address';
import { eventsBefore, type Listening } from '../../replay/search';
import { isCall } from '../code/control-flow';
import type { Debuggee } from '../debuggee';
import { sharedCalls, type Watch } from './activation';
import { enteredOn, type Landing, type StepFrom } from './step-forward';

/** Something that the function did. Statements with the same `key` are one stop of a step. */
type Event = Landing & { time: GuestTime } & (
    { kind: 'statement'; key: string } | { kind: 'call' | 'began' }
  );

/** Goes to the start of the line that ran last before `end`. Null if there is none. */
export function stepBack(debuggee: Debuggee, step: StepFrom, end: GuestTime): Landing | null {
  const event = findPrevious(debuggee, step, end);
  if (event) debuggee.goTo(event.time);
  return event;
}

function findPrevious(debuggee: Debuggee, step: StepFrom, end: GuestTime): Event | null {
  const { calls, by } = step;
  // An inlined call has no instruction that makes it, so its start is that of its caller's line.
  if (by === 'out' && calls.length > 1) {
    return findPrevious(debuggee, { ...step, calls: calls.slice(0, -1), by: 'over' }, end);
  }
  let first: (Event & { kind: 'statement' }) | null = null;
  for (const event of eventsBefore<Event>(debuggee.rewinder, end, (report) =>
    listen(debuggee, step, report),
  )) {
    if (event.kind === 'began') return first ?? event;
    if (event.kind === 'statement') {
      if (first && event.key !== first.key) break;
      first = event;
    } else if (!first) {
      return (
        lastLineOfCall(debuggee, event, end) ?? findPrevious(debuggee, { ...step, by: 'over' }, end)
      );
    }
  }
  return first;
}

function lastLineOfCall(debuggee: Debuggee, call: Event, end: GuestTime): Event | null {
  debuggee.goTo(debuggee.machine.justAfter(call.time));
  const activation = enteredOn(debuggee, call.hart);
  if (!activation?.call || activation.statements.length === 0) return null;
  const calls = activation.callsAt(activation.routine.start).slice(0, 1);
  return findPrevious(debuggee, { activation, calls, by: 'over' }, end);
}

function listen(debuggee: Debuggee, step: StepFrom, report: (event: Event) => void): Listening {
  const { activation, by } = step;
  const { machine } = debuggee;
  /** A loop repeats one event without end. Only its first tells anything. */
  let lastKey: string | null = null;
  const within = (watch: Watch): void => {
    if (by === 'out') return;
    for (const address of activation.statements) {
      const { key, depth, isDeeper } = stopAt(step, address);
      const note = (hart: Hart): boolean => {
        if (key !== lastKey) report({ kind: 'statement', key, hart, depth, time: machine.time });
        lastKey = key;
        return false;
      };
      watch(address, note, isDeeper);
    }
    if (by !== 'into') return;
    for (const [address, instruction] of activation.routine.instructions) {
      if (!isCall(instruction)) continue;
      watch(address, (hart) => {
        report({ kind: 'call', hart, depth: Infinity, time: machine.time });
        lastKey = null;
        return false;
      });
    }
  };
  return activation.listen({
    within,
    began(hart, time) {
      report({ kind: 'began', hart, depth: Infinity, time });
      lastKey = null;
    },
  });
}

function stopAt(
  { activation, calls, by }: StepFrom,
  address: Address,
): { key: string; depth: number; isDeeper: boolean } {
  const there = activation.callsAt(address);
  const depth = by === 'into' ? there.length - 1 : Math.max(sharedCalls(calls, there) - 1, 0);
  const key = there.slice(0, depth + 1).map(({ place }) => `${place.file}:${place.line}`);
  return { key: key.join(), depth, isDeeper: there.length > depth + 1 };
}
