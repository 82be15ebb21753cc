<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { untrack } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import { moveFocus } from '../../common/roving-focus';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import { folderOf, rowsOf } from './file-tree';

  let props: { onkeydown: (event: KeyboardEvent) => void } = $props();
  const { documents, workspace, builds } = getLab();
  const text = $derived(language.text.editor.files);
  const unsaved = $derived(documents.unsaved.map(({ file }) => file));
  const current = $derived(documents.current?.file ?? '');

  /** The folders that have been opened or closed. Of the others, those at the top are open. */
  const folders = new SvelteMap<string, boolean>();
  const isOpen = (folder: string): boolean => folders.get(folder) ?? !/\/./.test(folder);
  const rows = $derived(rowsOf(workspace.target.files, isOpen));
  const tabStop = $derived(rows.find(({ path }) => path === current) ?? rows[0]);

  $effect.pre(() => {
    for (let folder = folderOf(current); folder; folder = folderOf(folder.slice(0, -1))) {
      untrack(() => folders.set(folder, true));
    }
  });

  function markOf(file: string): { sign: string; label: string; tone: string } | undefined {
    if (unsaved.includes(file)) return { sign: '•', label: text.unsaved({ file }), tone: 'accent' };
    if (builds.errors.some((error) => error.file === file))
      return { sign: '!', label: text.hasErrors({ file }), tone: 'danger' };
    if (workspace.target.modified.includes(file))
      return { sign: 'M', label: text.modified({ file }), tone: 'warning' };
  }

  function onkeydown(event: KeyboardEvent): void {
    const { path = '' } = (event.target as HTMLElement).dataset;
    const opens = { ArrowLeft: false, ArrowRight: true }[event.key];
    if (opens !== undefined && path.endsWith('/') && !event.altKey) folders.set(path, opens);
    else if (!moveFocus(event, 'vertical')) props.onkeydown(event);
  }

  function keepInSight(button: HTMLElement): void {
    button.scrollIntoView({ block: 'nearest' });
  }
</script>

<div role="toolbar" aria-label={text.title} aria-orientation="vertical" tabindex="-1" {onkeydown}>
  {#each rows as row (row.path)}
    {@const { path, name, depth, isFolder } = row}
    {@const mark = markOf(path)}
    <button
      data-path={path}
      aria-label={mark?.label ?? path}
      title={mark?.label ?? path}
      aria-current={path === current}
      aria-expanded={isFolder ? isOpen(path) : undefined}
      tabindex={row === tabStop ? 0 : -1}
      style:padding-left="{isFolder ? 2 + 10 * depth : 8 + 10 * depth}px"
      onclick={() =>
        isFolder ? folders.set(path, !isOpen(path)) : documents.reveal({ file: path })}
      {@attach path === current && keepInSight}
    >
      {#if isFolder}<ChevronRight size={13} />{/if}
      <span class="truncate spacer">{name}</span>
      {#if mark}<strong style:color="var(--{mark.tone})" data-sign={mark.sign}></strong>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    flex: 1;
    min-height: 0;
    padding: 0 4px 4px;
    overflow: hidden auto;
  }

  button {
    display: flex;
    align-items: center;
    gap: 3px;
    width: 100%;
    padding: 1px 6px;
    border-radius: 4px;
    color: var(--text-muted);
    scroll-margin: 40px;
  }

  strong::after {
    content: attr(data-sign);
  }

  button:hover {
    background: var(--surface-hover);
  }

  button[aria-expanded] {
    color: var(--text);
  }

  button[aria-expanded='true'] > :global(svg) {
    rotate: 90deg;
  }

  button[aria-current='true'] {
    background: var(--accent-tint);
    color: var(--text);
    font-weight: 500;
  }
</style>
