import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import type { Conclusion } from '../ending/conclusion';
import { isStuck, lockWaitOf } from '../ending/lock-waits';
import { callerOf } from '../tracking/call-stack';
import { actionEvidence, evidenceAt, type EvidenceFacts } from '../tracking/evidence';
import type { Moment, Thread } from '../tracking/state';
import { strandedThreads } from '../tracking/threads';
import type { Detector, Probe } from './detector';

/** Longer than an idle CPU takes to look for work again, at the slowest tick. */
const LONGEST_WAIT = 2.5e9;

/** A thread that wants a CPU gets one, if a CPU has nothing else to do. */
export class StrandedThread implements Detector {
  /** By hart: when it last began to wait in `wfi`. */
  state: (Moment | null)[] = [];

  constructor(private readonly probe: Probe) {}

  idling(hart: Hart, moment: Moment): void {
    this.state[hart.id] = moment;
  }

  ended({ outcome }: Conclusion): void {
    const { tracker, findings } = this.probe;
    const { machine, state } = tracker;
    if (outcome !== 'hang' || findings.firstHarm < Infinity) return;
    const idle = machine.harts.find((hart) => this.isIdle(hart));
    if (!idle) return;
    const isForGood = isStuck(tracker, machine.waitOf(idle));
    const stranded = strandedThreads(tracker)
      .flatMap(({ thread, state: name }) =>
        thread.readied ? [{ thread, name, readied: thread.readied }] : [],
      )
      .filter(({ readied }) => isForGood || machine.time - readied.time > LONGEST_WAIT)
      .sort((a, b) => a.readied.time - b.readied.time);
    if (stranded.length === 0) return;

    const [{ thread, name, readied }] = stranded;
    const cause = this.describeReadying(thread);
    const evidence = [cause];
    const sentences = [
      message('endings.stranded', { pid: thread.pid, others: 0, state: name }),
      cause.message,
    ];
    const rest = this.state[idle.id];
    if (rest && rest.time > readied.time && state.cpus[idle.id].idle) {
      const facts = { cpu: rest.cpu, at: tracker.place(rest.pc), isForGood };
      evidence.push(evidenceAt(tracker, rest, message('progress.thenIdled', facts)));
      sentences.push(evidence[1].message);
    }
    const account = {
      fault: message('progress.strandedFault'),
      lead: { ...cause, pid: thread.pid, message: message('endings.sentences', { sentences }) },
      observation: sentences[0],
      advice: message(isForGood ? 'progress.lostWakeupAdvice' : 'progress.strandedAdvice'),
      evidence,
    };
    findings.record('stranded-thread', 'harm', () => account, stranded.length);
  }

  private isIdle(hart: Hart): boolean {
    const { tracker } = this.probe;
    const { thread, scheduler, schedulingSince } = tracker.state.cpus[hart.id];
    const wait = tracker.machine.waitOf(hart);
    if (thread || schedulingSince === Infinity || lockWaitOf(tracker, hart, wait)) return false;
    const hasHalted = wait.kind === 'loop' && wait.polled.length === 0;
    return !hasHalted && (scheduler.traps.length === 0 || wait.kind === 'busy');
  }

  private describeReadying({ pid, readied }: Thread): EvidenceFacts {
    const { tracker } = this.probe;
    const { cause, calls } = readied!;
    const evidence = actionEvidence(tracker, readied!, (facts) =>
      message(`progress.${cause}`, { ...facts, pid }),
    );
    return { ...evidence, place: callerOf(tracker.file, calls) };
  }
}
