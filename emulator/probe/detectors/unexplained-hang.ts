import { message, type Message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import { type Conclusion, describeWait } from '../ending/conclusion';
import { stackOf, trailOf } from '../tracking/call-stack';
import { actorOf, evidenceAt, type EvidenceFacts, trapEvidence } from '../tracking/evidence';
import { type Moment, taskOn } from '../tracking/state';
import { lockCircumstances } from './circumstances';
import type { Detector, Probe } from './detector';

const MAX_LINE_LENGTH = 120;

interface Line {
  moment: Moment;
  text: string;
}

/** Tells of a hang that no rule explains: the loop, its callers, and the last line that was printed. */
export class UnexplainedHang implements Detector {
  /** By hart. */
  state: (Line | null)[] = [];

  constructor(private readonly probe: Probe) {}

  linePrinted(hart: Hart, text: string): void {
    if (text) this.state[hart.id] = { moment: this.probe.tracker.moment(hart), text };
  }

  ended({ outcome, reason }: Conclusion): void {
    const { tracker, findings } = this.probe;
    if (outcome !== 'hang') return;
    const hart = this.mostTelling();
    const now = tracker.tracedAction(hart);
    const { traps } = taskOn(tracker.state.cpus[hart.id]);
    const isTrapLoop = reason.code === 'endings.trapLoop';
    const fault = isTrapLoop ? traps.find(({ interrupt }) => !interrupt) : undefined;
    const wait = describeWait(tracker, hart);
    const sentences: Message[] = [isTrapLoop ? reason : wait.message];
    if (isTrapLoop && hart.csr.stvec === 0n) sentences.push(message('findings.noTrapVector'));

    const calls = fault?.calls.length ? fault.calls : now.calls;
    const callers = message('findings.standsIn', {
      who: actorOf(now),
      places: trailOf(tracker.file, now.calls),
    });
    const evidence: EvidenceFacts[] = [
      ...traps.slice(0, 2).map((trap) => trapEvidence(tracker, trap)),
      ...lockCircumstances(this.probe, hart, now),
      { ...wait, message: callers },
    ];
    const line = this.state[hart.id] ?? this.latestLine();
    if (line) {
      const printed = message('findings.lastLine', {
        cpu: line.moment.cpu,
        text: line.text.slice(0, MAX_LINE_LENGTH),
      });
      sentences.push(printed);
      evidence.push({ ...evidenceAt(tracker, line.moment, printed), place: null });
    }
    findings.record('hang', 'symptom', () => ({
      fault: message('findings.hangFault'),
      lead: {
        ...wait,
        message: message('endings.sentences', { sentences }),
        stack: stackOf(tracker.file, calls),
      },
      advice: message('findings.hangAdvice'),
      evidence,
    }));
  }

  /** A CPU in an endless loop says more than one that runs a thread, and that more than an idle one. */
  private mostTelling(): Hart {
    const { machine, state } = this.probe.tracker;
    const rank = (hart: Hart): number => {
      const wait = machine.waitOf(hart);
      const { thread, idle, faultLoop } = state.cpus[hart.id];
      if (wait.kind === 'off') return 5;
      if (faultLoop.count > 1) return 0;
      if (wait.kind === 'loop' && wait.polled.length === 0) return 1;
      return thread ? 2 : idle ? 4 : 3;
    };
    const lastHeard = (hart: Hart): number => this.state[hart.id]?.moment.time ?? Number.MAX_VALUE;
    return machine.harts.toSorted((a, b) => rank(a) - rank(b) || lastHeard(a) - lastHeard(b))[0];
  }

  private latestLine(): Line | null {
    return this.state.reduce((a, b) => (b && b.moment.time > (a?.moment.time ?? -1) ? b : a), null);
  }
}
