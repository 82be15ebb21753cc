<!-- The very PDF that would be saved, page by page. It is made again when `changes` moves. -->
<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { getLab } from '../app/lab';
  import EmptyState from '../common/EmptyState.svelte';
  import { serially } from '../common/serially';
  import Spinner from '../common/Spinner.svelte';
  import { Task } from '../common/task.svelte';

  const TYPING_PAUSE_MS = 400;
  /** Wider than the pane, so that the small print of figures stays sharp. */
  const PAGE_PIXELS = 1400;

  let { changes }: { changes: number } = $props();
  const { client, workspace } = getLab();
  const task = new Task();
  let pages = $state.raw<HTMLCanvasElement[]>([]);
  let shownChanges = $state(-1);

  const redraw = serially(async () => {
    const drawing = changes;
    const [{ drawPages }, { bytes }] = await Promise.all([
      import('./pdf-pages'),
      client.call('previewReport'),
    ]);
    pages = await drawPages(bytes, PAGE_PIXELS);
    shownChanges = drawing;
    // Making a report checks the sources, if they have changed since the last check.
    await workspace.refresh();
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
    <section
      aria-label="Preview"
      aria-busy={shownChanges !== changes}
      tabindex="0"
      {@attach (section) => section.replaceChildren(...pages)}
    ></section>
    {#if shownChanges !== changes}
      <p class={['row small muted card', { first: pages.length === 0 }]}>
        <Spinner size={13} />{pages.length === 0 ? 'Gathering the evidence…' : 'Updating…'}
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
    padding: 16px 16px 0;
    overflow: auto;
  }

  section :global(canvas) {
    display: block;
    width: 100%;
    margin-bottom: 16px;
    box-shadow: 0 1px 4px rgb(0 0 0 / 20%);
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
