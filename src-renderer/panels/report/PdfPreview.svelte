<!-- The very PDF that would be saved, page by page. It is made again after each change. -->
<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import EmptyState from '../../common/EmptyState.svelte';
  import { serially } from '../../state/serially';
  import Spinner from '../../common/Spinner.svelte';
  import { Task } from '../../state/task.svelte';
  import type { PdfPages } from './pdf-pages';
  import PdfPage from './PdfPage.svelte';
  import type { ReportEditor } from './report-editor.svelte';

  const TYPING_PAUSE_MS = 400;

  let { editor }: { editor: ReportEditor } = $props();
  const { changes } = $derived(editor);
  const text = $derived(language.text.reporting);
  const { client, workspace } = getLab();
  const task = new Task();
  let pages = $state.raw<PdfPages | null>(null);
  let shownChanges = $state(-1);

  const redraw = serially(async () => {
    const drawing = changes;
    const [library, { bytes, earlyRuns }] = await Promise.all([
      import('./pdf-pages'),
      client.call('previewReport', { language: language.code }),
    ]);
    pages = await library.PdfPages.open(bytes);
    editor.earlyRuns = earlyRuns;
    shownChanges = drawing;
    // Making a report checks the sources, if they have changed since the last check.
    await workspace.refresh();
  });

  $effect(() => {
    const shown = pages;
    return () => shown?.close();
  });

  $effect(() => {
    const delay = changes === 0 ? 0 : TYPING_PAUSE_MS;
    const timer = setTimeout(() => task.run(redraw), delay);
    return () => clearTimeout(timer);
  });
</script>

<div class="preview">
  {#if task.error}
    <EmptyState icon={FileText} tone="danger" title={text.failed} text={task.error}>
      <button class="button" onclick={() => task.run(redraw)}>{text.tryAgain}</button>
    </EmptyState>
  {:else}
    <!-- It scrolls, so the keyboard must be able to reach it. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <section aria-label={text.preview} aria-busy={shownChanges !== changes} tabindex="0">
      {#if pages}{#each { length: pages.count }, index}<PdfPage
            {pages}
            number={index + 1}
          />{/each}{/if}
    </section>
    {#if shownChanges !== changes}
      <p class={['row small muted card', { first: !pages }]}>
        <Spinner size={13} />{pages ? text.updating : text.gathering}
      </p>
    {/if}
  {/if}
</div>

<style>
  .preview {
    position: relative;
    min-height: 0;
    overflow: hidden;
    border-radius: 8px;
    background: var(--surface-hover);
  }

  section {
    height: 100%;
    padding: 8px 16px 4px;
    overflow: auto;
  }

  p {
    position: absolute;
    top: 8px;
    left: 50%;
    translate: -50%;
  }

  p.first {
    top: 45%;
  }
</style>
