<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import { nameOf } from './file-tree';

  const MIDDLE_BUTTON = 1;

  const { documents, builds } = getLab();
  const text = $derived(language.text.editor);
  const unsaved = $derived(documents.unsaved.map(({ file }) => file));

  /** With its folder, where two open files have one name. */
  function labelOf(file: string): string {
    const namesakes = documents.openFiles.filter((other) => nameOf(other) === nameOf(file));
    return namesakes.length > 1 ? file : nameOf(file);
  }

  function keepInSight(tab: HTMLElement): () => void {
    const observer = new ResizeObserver(() => tab.scrollIntoView({ block: 'nearest' }));
    observer.observe(tab.parentElement!);
    return () => observer.disconnect();
  }

  function onwheel(event: WheelEvent): void {
    (event.currentTarget as HTMLElement).scrollLeft += event.deltaY;
  }
</script>

<ul class="plain-list" aria-label={text.openFiles} {onwheel}>
  {#each documents.openFiles as file (file)}
    {@const isCurrent = file === documents.current?.file}
    <li
      class:current={isCurrent}
      class:unsaved={unsaved.includes(file)}
      {@attach isCurrent && keepInSight}
    >
      <button
        class="name"
        class:preview={file === documents.previewFile}
        class:failed={builds.errors.some((error) => error.file === file)}
        title={file}
        aria-current={isCurrent}
        onclick={() => documents.reveal({ file })}
        onauxclick={({ button }) => button === MIDDLE_BUTTON && documents.close(file)}
      >
        {labelOf(file)}
      </button>
      <button
        class="close"
        aria-label={text.closeFile({ file })}
        title={text.closeFile({ file })}
        onclick={() => documents.close(file)}
      >
        <X size={13} />
      </button>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex: 1;
    align-self: stretch;
    min-width: 60px;
    overflow: auto hidden;
    scrollbar-width: none;
  }

  li {
    display: flex;
    flex: none;
    align-items: center;
    padding-right: 3px;
    border-right: 1px solid var(--border);
    color: var(--text-muted);
    font-size: var(--text-small);
  }

  li:first-child {
    border-left: 1px solid var(--border);
  }

  .current {
    background: var(--surface);
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }

  .name {
    height: 100%;
    padding: 0 3px 0 10px;
    outline-offset: -2px;
  }

  .preview {
    font-style: italic;
  }

  .failed {
    color: var(--danger);
  }

  .close {
    display: grid;
    place-items: center;
    width: 18px;
    height: 18px;
    border-radius: 4px;
    opacity: 0;
  }

  .close:hover {
    background: var(--surface-hover);
  }

  :is(.current, .unsaved, li:hover, li:focus-within) .close {
    opacity: 1;
  }

  .unsaved .close:not(:hover, :focus-visible) {
    background: radial-gradient(circle, var(--accent) 3.5px, transparent 4.5px);
    color: transparent;
  }
</style>
