import { messageOf } from './toasts.svelte';

/** Work that a dialog waits for, and whose failure it shows in place. */
export class Task {
  error = $state<string | null>(null);
  #pending = $state(0);

  get busy(): boolean {
    return this.#pending > 0;
  }

  /** For a button that stays enabled while busy, because a disabled one would lose the focus. */
  async runIfIdle(work: () => Promise<unknown>): Promise<void> {
    if (!this.busy) await this.run(work);
  }

  async run(work: () => Promise<unknown>): Promise<void> {
    this.#pending++;
    this.error = null;
    try {
      await work();
    } catch (error) {
      this.error = messageOf(error);
    } finally {
      this.#pending--;
    }
  }
}
