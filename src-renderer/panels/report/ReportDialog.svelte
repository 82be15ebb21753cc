<script lang="ts">
  import { onMount } from 'svelte';
  import type { ReportState } from '../../../src-shared/api/report-api';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import Callout from '../../common/Callout.svelte';
  import Dialog from '../../common/Dialog.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import { Task } from '../../state/task.svelte';
  import type { Tone } from '../../state/tone';
  import ToneIcon from '../../common/ToneIcon.svelte';
  import PdfPreview from './PdfPreview.svelte';
  import { ReportEditor } from './report-editor.svelte';
  import ReportForm from './ReportForm.svelte';

  const TONES: Record<ReportState['pdf'], Tone> = {
    none: 'accent',
    current: 'success',
    outdated: 'warning',
    foreign: 'accent',
  };

  let { onClose }: { onClose: () => void } = $props();
  const { client, documents, view } = getLab();
  const editor = new ReportEditor(client);
  const text = $derived(language.text.reporting);
  const task = new Task();
  /** A save that waits for permission to replace a report.pdf which we did not write. */
  let blocked = $state<{ path: string; thenHandIn: boolean } | null>(null);

  function save(thenHandIn: boolean, overwrite = false): Promise<void> {
    blocked = null;
    return task.runIfIdle(async () => {
      await editor.store();
      const { status, path } = await client.call('writeReport', {
        overwrite,
        language: language.code,
      });
      if (status === 'foreign') blocked = { path, thenHandIn };
      else if (thenHandIn) view.dialog = 'handin';
      else await editor.load();
    });
  }

  onMount(
    () => void task.run(async () => ((await documents.saveAll()) ? editor.load() : onClose())),
  );
</script>

<Dialog title={text.title} width={1120} height={860} {onClose}>
  <div class="columns">
    <div class="stack side">
      {#if task.error}<Callout tone="danger" text={task.error} />{/if}
      {#if editor.state}<ReportForm {editor} report={editor.state} />{/if}
    </div>
    {#if editor.state}<PdfPreview {editor} />{/if}
  </div>
  {#snippet actions()}
    <p class="row spacer muted" role="status">
      {#if task.busy}
        <Spinner size={16} />{text.working}
      {:else if editor.state}
        <ToneIcon tone={TONES[editor.state.pdf]} />{text.pdfStates[editor.state.pdf]}
      {/if}
    </p>
    <button class="button" aria-disabled={task.busy} onclick={() => save(false)}>
      {text.save}
    </button>
    <button class="button primary" aria-disabled={task.busy} onclick={() => save(true)}>
      {text.saveAndHandIn}
    </button>
  {/snippet}
</Dialog>

{#if blocked}
  {@const { path, thenHandIn } = blocked}
  <Dialog title={text.replaceTitle} onClose={() => (blocked = null)}>
    <p class="question">
      {text.replaceQuestion({ path })}
    </p>
    {#snippet actions()}
      <button class="button" data-autofocus onclick={() => (blocked = null)}>{text.keep}</button>
      <button class="button danger" onclick={() => save(thenHandIn, true)}>{text.replace}</button>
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
