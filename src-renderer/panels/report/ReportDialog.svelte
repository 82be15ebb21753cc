<script lang="ts">
  import { onMount } from 'svelte';
  import type { ReportState } from '../../../src-shared/api/types';
  import { getLab } from '../../state/lab';
  import Callout from '../../common/Callout.svelte';
  import Dialog from '../../common/Dialog.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import { Task } from '../../state/task.svelte';
  import type { Tone } from '../../state/tone';
  import ToneIcon from '../../common/ToneIcon.svelte';
  import PdfPreview from './PdfPreview.svelte';
  import { ReportEditor } from './report-editor.svelte';
  import ReportForm from './ReportForm.svelte';

  const PDF_STATES: Record<ReportState['pdf'], { tone: Tone; text: string }> = {
    none: { tone: 'accent', text: 'report.pdf is not saved yet.' },
    current: { tone: 'success', text: 'report.pdf is up to date.' },
    outdated: { tone: 'warning', text: 'report.pdf is out of date.' },
    foreign: { tone: 'accent', text: 'The report.pdf in this folder is from another program.' },
  };

  let { onClose }: { onClose: () => void } = $props();
  const { client, documents, view } = getLab();
  const editor = new ReportEditor(client);
  const task = new Task();
  /** A save that waits for leave to replace a report.pdf which we did not write. */
  let blocked = $state<{ path: string; thenHandIn: boolean } | null>(null);

  function save(thenHandIn: boolean, overwrite = false): Promise<void> {
    blocked = null;
    return task.runIfIdle(async () => {
      await editor.store();
      const { status, path } = await client.call('writeReport', { overwrite });
      if (status === 'foreign') blocked = { path, thenHandIn };
      else if (thenHandIn) view.dialog = 'handin';
      else await editor.load();
    });
  }

  onMount(
    () => void task.run(async () => ((await documents.saveAll()) ? editor.load() : onClose())),
  );
</script>

<Dialog title="Report" width={1120} height={860} {onClose}>
  <div class="columns">
    <div class="stack side">
      {#if task.error}<Callout tone="danger" text={task.error} />{/if}
      {#if editor.state}<ReportForm {editor} report={editor.state} />{/if}
    </div>
    {#if editor.state}<PdfPreview changes={editor.changes} />{/if}
  </div>
  {#snippet actions()}
    <p class="row spacer muted" role="status">
      {#if task.busy}
        <Spinner size={16} />Working…
      {:else if editor.state}
        {@const { tone, text } = PDF_STATES[editor.state.pdf]}
        <ToneIcon {tone} />{text}
      {/if}
    </p>
    <button class="button" aria-disabled={task.busy} onclick={() => save(false)}>
      Save report.pdf
    </button>
    <button class="button primary" aria-disabled={task.busy} onclick={() => save(true)}>
      Save and hand in
    </button>
  {/snippet}
</Dialog>

{#if blocked}
  {@const { path, thenHandIn } = blocked}
  <Dialog title="Replace report.pdf?" onClose={() => (blocked = null)}>
    <p class="question">
      Preempt Lab did not write <code>{path}</code>. If you replace it, what it holds now is lost.
    </p>
    {#snippet actions()}
      <button class="button" data-autofocus onclick={() => (blocked = null)}>Keep it</button>
      <button class="button danger" onclick={() => save(thenHandIn, true)}>Replace it</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .columns {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(280px, 380px) minmax(0, 1fr);
    gap: 12px;
    height: 100%;
  }

  .side {
    padding-right: 8px;
    overflow: auto;
  }

  .question {
    overflow-wrap: anywhere;
  }
</style>
