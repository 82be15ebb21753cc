import type { Inspection, InspectionStep } from '../../src-shared/trace/inspection';
import { serially } from './serially';
import { Task } from './task.svelte';
import type { RunSession } from './run-session.svelte';

interface Shown {
  runId: number;
  now: Inspection;
  /** What was on show before, against which changes are marked. */
  before: Inspection | null;
}

/** Fetches the machine's state at the cursor. Stepping moves the cursor. */
export class Inspector {
  readonly task = new Task();
  #shown = $state.raw<Shown | null>(null);
  /** Steps asked for while an answer was awaited are taken in turn. */
  #steps: Omit<InspectionStep, 'cpu'>[] = [];

  readonly refresh = serially(async () => {
    await this.task.run(() => this.#fetch());
    if (this.task.error) this.#steps = [];
  });

  constructor(private readonly session: RunSession) {}

  get shown(): Shown | null {
    return this.#shown?.runId === this.session.cursor?.runId ? this.#shown : null;
  }

  step(by: InspectionStep['by'], direction: InspectionStep['direction']): Promise<void> {
    this.#steps.push({ by, direction });
    return this.refresh();
  }

  async #fetch(): Promise<void> {
    const { session } = this;
    do {
      const { cursor } = session;
      const next = this.#steps.shift();
      if (!cursor || (!next && cursor.time === this.shown?.now.time)) continue;
      const { runId, time, cpu } = cursor;
      const now = await session.client.call('inspect', {
        runId,
        time,
        step: next && { ...next, cpu },
      });
      if (session.cursor !== cursor) continue;
      this.#shown = { runId, now, before: this.shown?.now ?? null };
      if (now.time !== time) session.point(session.focused!, now.time, next ? { cpu } : cursor);
    } while (this.#steps.length > 0);
  }
}
