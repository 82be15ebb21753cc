import type { LabClient } from '../../src-shared/api/lab-api';
import type { BuildReport, Diagnostic, MenuCommand } from '../../src-shared/api/types';
import type { View } from './view.svelte';
import type { Documents } from './documents.svelte';
import { toasts } from './toasts.svelte';
import type { Workspace } from './workspace.svelte';

/** Saves before anything that builds, and keeps what the compiler last said. */
export class Builds {
  report = $state.raw<BuildReport | null>(null);
  readonly problems = $derived(
    this.report?.diagnostics.filter(({ severity }) => severity !== 'note') ?? [],
  );
  /** Edits are being written, and the workspace's revision does not show them yet. */
  saving = $state(false);
  /** What to do again once the student has allowed `make`. */
  lastCommand: MenuCommand = 'run';
  #attempts = 0;
  #cancellations = 0;

  constructor(
    private readonly client: LabClient,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    private readonly view: View,
  ) {}

  get failed(): boolean {
    return this.report?.ok === false;
  }

  get errors(): Diagnostic[] {
    return this.problems.filter(({ severity }) => severity === 'error');
  }

  reset(): void {
    this.#attempts++;
    this.report = null;
  }

  /** Ends any build, check or stress in progress. The error that it then ends with is not shown. */
  cancel(): Promise<void> {
    this.#cancellations++;
    return this.client.call('cancel');
  }

  saveAndBuild(): Promise<void> {
    return this.attempt(() => this.client.call('build', {}));
  }

  /** Saves, does `work`, which builds, and goes to the first error unless a later build began. */
  async attempt(work: () => Promise<BuildReport | null>): Promise<void> {
    const cancellations = this.#cancellations;
    const cancelled = (): boolean => cancellations !== this.#cancellations;
    if (!(await this.#saveEdits()) || cancelled()) return;
    const attempt = ++this.#attempts;

    const report = await work().catch((error: unknown) => {
      if (!cancelled()) throw error;
      return null;
    });
    if (attempt !== this.#attempts) return;
    this.report = report;
    if (!this.failed) return;
    this.view.sideTab = 'happened';
    const first = this.errors.find(({ file }) => this.documents.has(file));
    if (first && !this.documents.current?.dirty) await this.documents.reveal(first);
  }

  /** A new revision makes the window ask for much, so the build is asked for without waiting for it. */
  async #saveEdits(): Promise<boolean> {
    const { unsaved } = this.documents;
    if (unsaved.length === 0) return true;
    this.saving = true;
    try {
      return await this.documents.write(unsaved);
    } finally {
      this.workspace
        .refresh()
        .catch((error) => toasts.error(error))
        .finally(() => (this.saving = false));
    }
  }
}
