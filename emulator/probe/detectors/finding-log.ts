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

/**
 * A `note` fails no run. A kernel may survive an `error`, but is unlikely to survive `harm`.
 * A `symptom` is a crash, and is shown only if no harm explains it.
 */
export type Gravity = 'note' | 'error' | 'harm' | 'symptom';

export interface LoggedFinding extends Account {
  kind: FindingKind;
  gravity: Gravity;
  count: number;
}

interface State {
  entries: Map<FindingKind, LoggedFinding>;
  /** How far some detector wants the run to be replayed in detail; null if none does. */
  detailsUntil: GuestTime | null;
}

const GRAVITY_ORDER: Gravity[] = ['harm', 'error', 'symptom', 'note'];

/** The findings of one run, one of each kind. */
export class FindingLog {
  state: State = { entries: new Map(), detailsUntil: null };

  constructor(private readonly now: () => GuestTime) {}

  get all(): LoggedFinding[] {
    return [...this.state.entries.values()];
  }

  /** When the kernel first came to harm; Infinity if it has not. */
  get firstHarm(): GuestTime {
    let first = Infinity;
    for (const { gravity, lead } of this.state.entries.values()) {
      if (gravity === 'harm') first = Math.min(first, lead.time);
    }
    return first;
  }

  get hasError(): boolean {
    return this.all.some(({ gravity }) => gravity !== 'note');
  }

  has(kind: FindingKind): boolean {
    return this.state.entries.has(kind);
  }

  /** Whether harm before `time` may have sent the kernel anywhere, so that symptoms mean little. */
  harmedBefore(time: GuestTime): boolean {
    return this.firstHarm < time;
  }

  /** Counts occurrences. The finding tells of the first, or of the first that did harm. */
  record(kind: FindingKind, gravity: Gravity, tell: () => Account, times = 1): void {
    const known = this.state.entries.get(kind);
    const count = (known?.count ?? 0) + times;
    if (known && (gravity !== 'harm' || known.gravity === 'harm')) known.count = count;
    else this.state.entries.set(kind, { ...tell(), kind, gravity, count });
  }

  /** Something looks wrong that only a replay with every lock and interrupt watched can tell. */
  askForDetails(until = this.now()): void {
    this.state.detailsUntil = Math.max(this.state.detailsUntil ?? 0, until);
  }

  /** Takes in what a replay found. Errors that came after its harm were only symptoms. */
  adopt(finding: LoggedFinding): void {
    const { entries } = this.state;
    const count = Math.max(finding.count, entries.get(finding.kind)?.count ?? 0);
    for (const { kind, gravity, lead } of finding.gravity === 'harm' ? this.all : []) {
      if (gravity !== 'note' && lead.time > finding.lead.time) entries.delete(kind);
    }
    entries.set(finding.kind, { ...finding, count });
  }

  /**
   * Harm in the order in which it was done, then other errors, then notes.
   * `fatalDrop` is when a thread dropped to user mode, if no panic had come before.
   */
  ranked(fatalDrop: GuestTime | null): LoggedFinding[] {
    // A drop to user mode is always fatal, so any stale sepc before it was survived.
    const timeOf = ({ kind, lead }: LoggedFinding): GuestTime =>
      kind === 'stale-sepc' && fatalDrop !== null ? Math.max(lead.time, fatalDrop + 1) : lead.time;
    const rankOf = ({ gravity }: LoggedFinding): number => GRAVITY_ORDER.indexOf(gravity);
    return this.all
      .filter(({ gravity }) => gravity !== 'symptom' || this.firstHarm === Infinity)
      .sort((a, b) => rankOf(a) - rankOf(b) || timeOf(a) - timeOf(b));
  }
}
