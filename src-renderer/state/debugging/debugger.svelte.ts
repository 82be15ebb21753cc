import type { Message } from '../../../src-shared/messages/message';
import type {
  FrameId,
  SourceStep,
  ValueView,
  Viewpoint,
  Write,
} from '../../../src-shared/trace/debugging';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { CpuView, Inspection, InspectionStep } from '../../../src-shared/trace/inspection';
import type { Cursor, Run, RunSession } from '../run-session.svelte';
import { serially } from '../serially';
import { messageOf } from '../toasts.svelte';
import { frameAtCursor, ownerOf } from './stacks';

/** The machine at one time of one run. */
export interface Moment {
  runId: number;
  /** The cursor's time, which may lie between two instructions. */
  cursorTime: GuestTime;
  now: Inspection;
  /** What was on show before, against which changes are marked. */
  before: Inspection | null;
}

export type Subject = Pick<ValueView, 'expression'> & Partial<Pick<ValueView, 'type' | 'address'>>;

/** What the last move has to say, until the next one. */
export type Notice =
  | { kind: 'problem'; message: Message }
  | { kind: 'failure'; text: string }
  | { kind: 'never-written'; subject: Subject }
  | { kind: 'write'; subject: Subject; write: Write; origin: Viewpoint };

interface Arrival {
  inspection?: Inspection;
  frame?: FrameId;
  notice?: Notice;
}

type Move = (from: Viewpoint & { runId: number }) => Promise<Arrival>;

/** A key that is held down must not queue steps that go on long after it is let go. */
const MOST_WAITING_MOVES = 8;

/** Stops the machine at the timeline's cursor, and moves that cursor by steps. */
export class Debugger {
  /** The selected frame of `moment`. */
  frame = $state.raw<FrameId>({ cpu: 0, index: 0 });
  notice = $state.raw<Notice | null>(null);
  /** Why the machine at the cursor cannot be shown. */
  error = $state<string | null>(null);
  isMoving = $state(false);
  /** Picks the frame to show when the cursor is put somewhere from outside. */
  chooseFrame: (inspection: Inspection, innermost: FrameId) => FrameId = (_, frame) => frame;
  #moment = $state.raw<Moment | null>(null);
  /** The cursor that `moment` and `frame` were made for. */
  #served: Cursor | null = null;
  #moves: Move[] = [];
  #cancellations = 0;

  /** Catches up with the cursor, and then makes the moves that were asked for, in order. */
  readonly refresh = serially(async () => {
    await this.#catchUp();
    for (let move; (move = this.#moves.shift());) await this.#make(move);
    this.isMoving = false;
  });

  constructor(private readonly session: RunSession) {}

  /** While the next one is on its way, this is still the last moment. See `isCurrent`. */
  get moment(): Moment | null {
    return this.#moment?.runId === this.session.cursor?.runId ? this.#moment : null;
  }

  get isCurrent(): boolean {
    return !!this.moment && this.moment.cursorTime === this.session.cursor?.time && !this.isMoving;
  }

  get isBusy(): boolean {
    return this.isMoving || (this.session.cursor !== null && !this.isCurrent && !this.error);
  }

  get run(): Run | null {
    return this.session.focused;
  }

  /** The CPU whose registers are shown. For a switched-out thread, it is the cursor's. */
  get cpu(): CpuView | null {
    const cpus = this.moment?.now.cpus ?? [];
    const number = 'cpu' in this.frame ? this.frame.cpu : this.session.cursor?.cpu;
    return cpus.find(({ cpu }) => cpu === number) ?? cpus[0] ?? null;
  }

  /** Where questions about a frame are asked. Null until the moment is current. */
  viewpointOf(frame = this.frame): (Viewpoint & { runId: number }) | null {
    return this.isCurrent
      ? { runId: this.moment!.runId, time: this.moment!.now.time, frame }
      : null;
  }

  select(frame: FrameId): void {
    if (!this.isCurrent) return;
    this.frame = frame;
    if ('cpu' in frame && frame.cpu !== this.session.cursor!.cpu) {
      this.#point(this.moment!.cursorTime, frame.cpu);
    }
  }

  stepSource(step: SourceStep, direction: 1 | -1): Promise<void> {
    if (!this.session.cursor && step.by !== 'breakpoint') return Promise.resolve();
    return this.#enqueue(async (from) => {
      // With no cursor yet, a search backwards starts from the end of the run.
      const time = this.session.cursor || direction > 0 ? from.time : this.run!.trace.time;
      const request = { ...from, ...step, time, direction };
      const { problem, ...stop } = await this.session.client.call('stepSource', request);
      return problem ? { notice: { kind: 'problem', message: problem } } : stop;
    });
  }

  stepMachine(by: InspectionStep['by'], direction: 1 | -1): Promise<void> {
    if (!this.session.cursor) return Promise.resolve();
    return this.#enqueue(async ({ runId, time }) => {
      const { cpu } = this.cpu!;
      const request = { runId, time, step: { cpu, by, direction } };
      const inspection = await this.session.client.call('inspect', request);
      return { inspection, frame: { cpu, index: 0 } };
    });
  }

  /** Goes back to just before the instruction that last wrote a value. */
  goToLastWrite(subject: Subject, frame = this.frame): Promise<void> {
    return this.#goToWrite(subject, subject.expression, frame);
  }

  /** The writer's frame may not know the value by its name, so its address stands for it. */
  goToEarlierWrite(): Promise<void> {
    if (this.notice?.kind !== 'write') return Promise.resolve();
    const { subject, write, origin } = this.notice;
    const { address, type = '' } = subject;
    const byAddress = address && /^[\w *]+$/.test(type) ? `*(${type} *)${address}` : null;
    const frame = { cpu: write.cpu, index: 0 };
    return this.#goToWrite(subject, byAddress ?? subject.expression, frame, origin);
  }

  goTo({ time, frame }: Viewpoint): Promise<void> {
    return this.#enqueue(async ({ runId }) => {
      return { inspection: await this.session.client.call('inspect', { runId, time }), frame };
    });
  }

  /** Gives up a step or a search that takes too long. */
  async cancel(): Promise<void> {
    this.#moves = [];
    this.#cancellations++;
    await this.session.client.call('cancelDebugging');
  }

  #goToWrite(
    subject: Subject,
    expression: string,
    frame: FrameId,
    origin?: Viewpoint,
  ): Promise<void> {
    return this.#enqueue(async (from) => {
      const { client } = this.session;
      const write = await client.call('findLastWrite', { ...from, frame, expression });
      if (!write) return { notice: { kind: 'never-written', subject } };
      return {
        inspection: await client.call('inspect', { runId: from.runId, time: write.time }),
        frame: { cpu: write.cpu, index: write.frame ?? 0 },
        notice: { kind: 'write', subject, write, origin: origin ?? from },
      };
    });
  }

  #enqueue(move: Move): Promise<void> {
    if (!this.run) return Promise.resolve();
    if (this.#moves.length < MOST_WAITING_MOVES) this.#moves.push(move);
    this.isMoving = true;
    return this.refresh();
  }

  async #catchUp(): Promise<void> {
    for (let cursor; (cursor = this.session.cursor) !== this.#served;) {
      this.#served = cursor;
      this.notice = this.error = null;
      if (!cursor) return;
      const { runId, time } = cursor;
      try {
        if (this.moment?.cursorTime !== time) {
          const inspection = await this.session.client.call('inspect', { runId, time });
          if (this.session.cursor !== cursor) continue;
          this.#arrive(runId, time, inspection);
        }
        const { now } = this.moment!;
        this.frame = this.chooseFrame(now, frameAtCursor(now, cursor, this.run!.trace));
      } catch (error) {
        if (this.session.cursor === cursor) this.error = messageOf(error);
      }
    }
  }

  async #make(move: Move): Promise<void> {
    const { run, moment } = this;
    const [{ cursor }, cancellations] = [this.session, this.#cancellations];
    if (!run || this.error) return;
    const frame = moment ? this.frame : { cpu: 0, index: 0 };
    const arrival = await move({ runId: run.id, time: moment?.now.time ?? 0, frame }).catch(
      (error): Arrival =>
        cancellations === this.#cancellations
          ? { notice: { kind: 'failure', text: messageOf(error) } }
          : {},
    );
    if (this.session.cursor !== cursor || this.run?.id !== run.id) {
      // The student has gone elsewhere meanwhile.
      this.#moves = [];
      return this.#catchUp();
    }
    this.notice = arrival.notice ?? null;
    if (!arrival.inspection || !arrival.frame) return;
    const { time } = arrival.inspection;
    // Beside a write, marks against the last stop would be read as the write's own changes.
    if (arrival.notice) this.#moment = null;
    this.#arrive(run.id, time, arrival.inspection);
    this.frame = arrival.frame;
    this.#point(time, ownerOf(arrival.inspection, arrival.frame)?.cpu ?? cursor?.cpu ?? 0);
  }

  #arrive(runId: number, cursorTime: GuestTime, now: Inspection): void {
    this.#moment = { runId, cursorTime, now, before: this.moment?.now ?? null };
  }

  #point(time: GuestTime, cpu: number): void {
    this.session.point(this.run!, time, { cpu });
    this.#served = this.session.cursor;
  }
}
