import type { Message } from '../../../src-shared/messages/message';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { FindingKind } from '../../../src-shared/trace/run';
import type { EvidenceFacts } from '../tracking/evidence';

/** A finding, before it is put into words. */
export interface Account {
  /** The fault, as a clause such as "a lock is never released". It becomes the title. */
  fault: Message;
  /** What happened and where. It gives the finding its time, CPU, pid and place. */
  lead: EvidenceFacts;
  /** What was seen, without the cause. Where it is left out, the lead says no more than that. */
  observation?: Message;
  advice: Message;
  evidence?: EvidenceFacts[];
}

/** A note fails no run. A kernel may survive an error, but is unlikely to survive harm. */
export type Gravity = 'note' | 'error' | 'harm';

export interface LoggedFinding extends Account {
  kind: FindingKind;
  gravity: Gravity;
  count: number;
}

/** The findings of one run, one of each kind. */
export class FindingLog {
  state = new Map<FindingKind, LoggedFinding>();

  constructor(private readonly onRecorded: () => void = () => {}) {}

  /** When the kernel first came to harm; Infinity if it has not. */
  get firstHarm(): GuestTime {
    return Math.min(...[...this.state.values()].map(harmTime));
  }

  has(kind: FindingKind): boolean {
    return this.state.has(kind);
  }

  /** Whether harm before `time` may have sent the kernel anywhere, so that symptoms mean little. */
  harmedBefore(time: GuestTime): boolean {
    return this.firstHarm < time;
  }

  /** Counts occurrences. The finding tells of the first, or of the first that did harm. */
  record(kind: FindingKind, gravity: Gravity, tell: () => Account, times = 1): void {
    const known = this.state.get(kind);
    const count = (known?.count ?? 0) + times;
    if (known && (gravity !== 'harm' || known.gravity === 'harm')) known.count = count;
    else this.state.set(kind, { ...tell(), kind, gravity, count });
    this.onRecorded();
  }

  /**
   * Errors in the order in which they did harm, then those that did none, then notes.
   * `fatalDrop` is when a thread dropped to user mode, if no panic had come before.
   */
  ranked(fatalDrop: GuestTime | null): LoggedFinding[] {
    // A drop to user mode is always fatal, so any stale sepc before it was survived.
    const rank = (finding: LoggedFinding): GuestTime =>
      finding.kind === 'stale-sepc' && fatalDrop !== null
        ? Math.max(harmTime(finding), fatalDrop + 1)
        : harmTime(finding);
    return [...this.state.values()].sort(
      (a, b) =>
        Number(a.gravity === 'note') - Number(b.gravity === 'note') ||
        (rank(a) === rank(b) ? a.lead.time - b.lead.time : rank(a) - rank(b)),
    );
  }
}

function harmTime({ gravity, lead }: LoggedFinding): GuestTime {
  return gravity === 'harm' ? lead.time : Infinity;
}
