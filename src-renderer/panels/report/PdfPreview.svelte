<!-- The very PDF that would be saved, page by page. It is made again when `changes` moves. -->
<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { getLab } from '../../state/lab';
  import EmptyState from '../../common/EmptyState.svelte';
  import { serially } from '../../state/serially';
  import Spinner from '../../common/Spinner.svelte';
  import { Task } from '../../state/task.svelte';
  import type { PdfPages } from './pdf-pages';
  import PdfPage from './PdfPage.svelte';

  const TYPING_PAUSE_MS = 400;

  let { changes }: { changes: number } = $props();
  const { client, workspace } = getLab();
  const task = new Task();
  let pages = $state.raw<PdfPages | null>(null);
  let shownChanges = $state(-1);

  const redraw = serially(async () => {
    const drawing = changes;
    const [library, { bytes }] = await Promise.all([
      import('./pdf-pages'),
      client.call('previewReport'),
    ]);
    pages = await library.PdfPages.open(bytes);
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
    <EmptyState
      icon={FileText}
      tone="danger"
      title="The report could not be made"
      text={task.error}
    >
      <button class="button" onclick={() => task.run(redraw)}>Try again</button>
    </EmptyState>
  {:else}
    <!-- It scrolls, so the keyboard must be able to reach it. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <section aria-label="Preview" aria-busy={shownChanges !== changes} tabindex="0">
      {#if pages}{#each { length: pages.count }, index}<PdfPage
            {pages}
            number={index + 1}
          />{/each}{/if}
    </section>
    {#if shownChanges !== changes}
      <p class={['row small muted card', { first: !pages }]}>
        <Spinner size={13} />{pages ? 'Updating…' : 'Gathering the evidence…'}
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
