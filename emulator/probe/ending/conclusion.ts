import { message, type Message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import type { Wait } from '../../machine/wait';
import { callerPlaces, tellingPlace } from '../tracking/call-stack';
import { actionEvidence, actorOf, type EvidenceFacts } from '../tracking/evidence';
import type { Ending } from '../tracking/state';
import type { Tracker } from '../tracking/tracker';
import type { EndingWatch } from './ending-watch';
import type { Panic } from './last-words';
import { isStuck, lockWaitEvidence, lockWaitOf } from './lock-waits';

export interface Conclusion extends Ending {
  /** Where each CPU stood, if the run panicked, hung or met a limit. */
  cpus: EvidenceFacts[];
}

/** How a run that has just stopped came to its end. */
export function conclude(tracker: Tracker, watch: EndingWatch): Conclusion {
  const ending = settle(tracker, watch);
  const showsCpus = ['panic', 'hang', 'limit'].includes(ending.outcome);
  const { panics } = watch.lastWords.state;
  const harts = showsCpus ? tracker.machine.harts : [];
  const cpus = harts.flatMap((hart) => describeCpu(tracker, hart, panics) ?? []);
  return { ...ending, cpus: cpus.sort((a, b) => a.cpu - b.cpu) };
}

/** What the panic printed. A bare "kernel panic" says less than the error logged before it. */
export function wordsOf({ text, errorLine }: Panic): string {
  return errorLine && /^kernel panic$/i.test(text) ? errorLine : text;
}

/** What a kernel has said of itself counts for more than how its machine came to a stop. */
function settle(tracker: Tracker, { lastWords, lastWordsEnding }: EndingWatch): Ending {
  const cause = tracker.state.ending!;
  const panic = lastWords.fatalPanic;
  if (panic) return { outcome: 'panic', reason: explainPanic(tracker, panic) };
  return lastWords.state.reachedLastLine && !cause.failed ? lastWordsEnding : cause;
}

function explainPanic(tracker: Tracker, panic: Panic): Message {
  const { cpu, source, traps } = panic;
  const opening = message('endings.panic', { cpu, source, text: wordsOf(panic) });
  const trap = traps.find(({ interrupt, fromUser }) => !interrupt && !fromUser) ?? traps.at(-1);
  if (!trap || trap.interrupt || (trap.fromUser && tracker.state.droppedToUserAt === null)) {
    return opening;
  }
  const { cause, fromUser, pc } = trap;
  const who = actorOf(trap);
  const fault = message('endings.hadMetFault', { who, cause, fromUser, at: tracker.place(pc) });
  return message('endings.sentences', { sentences: [opening, fault] });
}

function describeCpu(tracker: Tracker, hart: Hart, panics: Panic[]): EvidenceFacts | null {
  const panic = panics.find((candidate) => candidate.hart === hart.id);
  if (panic) {
    const [at] = callerPlaces(tracker.file, panic.calls);
    const panicked = message('endings.cpuPanicked', { who: actorOf(panic), at, text: panic.text });
    return { ...actionEvidence(tracker, panic, () => panicked), place: at };
  }
  return hart.state === 'off' ? null : describeWait(tracker, hart);
}

/** What the hart is doing, and where. Call between runs. */
export function describeWait(tracker: Tracker, hart: Hart): EvidenceFacts {
  const wait = tracker.machine.waitOf(hart);
  const lockWait = lockWaitOf(tracker, hart, wait);
  if (lockWait) return lockWaitEvidence(tracker, lockWait);

  const action = tracker.tracedAction(hart);
  const at = tellingPlace(tracker.file, action.calls);
  const details = { who: actorOf(action), at, isStuck: isStuck(tracker, wait) };
  const waits = message(codeOfWait(tracker, wait), details);
  return { ...actionEvidence(tracker, action, () => waits), place: at };
}

type WaitCode = `endings.cpu${'Delays' | 'Idles' | 'Runs' | 'AwaitsInput' | 'Polls' | 'Loops'}`;

function codeOfWait({ machine }: Tracker, wait: Wait): WaitCode {
  if (wait.kind === 'delay') return 'endings.cpuDelays';
  if (wait.kind === 'wfi') return 'endings.cpuIdles';
  if (wait.kind !== 'loop') return 'endings.cpuRuns';
  if (wait.wakesOnInput && machine.pollingForInput) return 'endings.cpuAwaitsInput';
  return wait.polled.length > 0 ? 'endings.cpuPolls' : 'endings.cpuLoops';
}
