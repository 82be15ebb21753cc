<!-- Stands in for the system's file dialog, which a browser cannot use to name a path. -->
<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import File from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import FolderCode from '@lucide/svelte/icons/folder-code';
  import House from '@lucide/svelte/icons/house';
  import { onMount, tick } from 'svelte';
  import type { FolderListing } from '../../../src-shared/api/types';
  import { getLab } from '../../state/lab';
  import type { PathQuestion } from '../../state/view.svelte';
  import Callout from '../../common/Callout.svelte';
  import Dialog from '../../common/Dialog.svelte';
  import { moveFocus } from '../../common/roving-focus';
  import { Task } from '../../state/task.svelte';
  import { language } from '../../state/language.svelte';

  const ICONS = { folder: Folder, workspace: FolderCode, file: File };

  let { question, onClose }: { question: PathQuestion; onClose: () => void } = $props();
  const { client } = getLab();
  const text = $derived(language.text.workspaces.chooser);
  const task = new Task();
  let listing = $state.raw<FolderListing | null>(null);
  let typed = $state('');
  let list: HTMLElement;

  const wantsFile = $derived(!['workspace', 'parent-folder'].includes(question.purpose));

  async function browse(path: string | null): Promise<void> {
    const before = typed;
    listing = await client.call('listFolder', { path, purpose: question.purpose });
    if (typed === before) typed = listing.path;
  }

  async function accept(path: string): Promise<void> {
    await question.use(path);
    onClose();
  }

  async function follow({ path, kind }: FolderListing['entries'][number]): Promise<void> {
    if (kind === 'file') return accept(path);
    await browse(path);
    await tick();
    (list.querySelector('button') ?? list).focus();
  }

  /** Enter goes into a typed folder first, and accepts it once it is the one on show. */
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const path = typed;
    void task.run(() =>
      path === listing?.path ? accept(path) : browse(path).catch(() => accept(path)),
    );
  }

  onMount(() => void task.run(() => browse(null)));
</script>

<Dialog title={text.titles[question.purpose]} width={560} height={480} {onClose}>
  <div class="stack chooser">
    <form class="row" onsubmit={submit}>
      <button
        type="button"
        class="button icon"
        aria-label={text.home}
        title={text.home}
        onclick={() => task.run(() => browse(null))}
      >
        <House size={15} />
      </button>
      <button
        type="button"
        class="button icon"
        aria-label={text.up}
        title={text.up}
        disabled={!listing?.parent}
        onclick={() => task.run(() => browse(listing!.parent))}
      >
        <ArrowUp size={15} />
      </button>
      <input
        class="input spacer"
        aria-label={text.path}
        spellcheck="false"
        data-autofocus
        bind:value={typed}
      />
    </form>
    <div
      bind:this={list}
      class="entries"
      role="toolbar"
      aria-orientation="vertical"
      aria-label={text.entries}
      tabindex="-1"
      onkeydown={(event) => moveFocus(event, 'vertical')}
    >
      {#each listing?.entries ?? [] as entry, index (entry.path)}
        {@const Icon = ICONS[entry.kind]}
        <button
          class="row"
          tabindex={index === 0 ? 0 : -1}
          onclick={() => task.run(() => follow(entry))}
        >
          <span class={['row', entry.kind]}><Icon size={16} /></span>
          <span class="truncate">{entry.name}</span>
          {#if entry.kind === 'workspace'}<span class="badge">{text.kernel}</span>{/if}
        </button>
      {:else}
        {#if listing}<p class="muted">{wantsFile ? text.noFiles : text.noFolders}</p>{/if}
      {/each}
    </div>
    {#if task.error}<Callout tone="danger" text={task.error} />{/if}
  </div>
  {#snippet actions()}
    <button class="button" onclick={onClose}>{language.text.app.cancel}</button>
    <button
      class="button primary"
      aria-disabled={task.busy}
      disabled={!typed || (wantsFile && typed === listing?.path)}
      onclick={() => task.runIfIdle(() => accept(typed))}
    >
      {question.purpose === 'parent-folder' ? text.choose : text.open}
    </button>
  {/snippet}
</Dialog>

<style>
  .chooser {
    height: 100%;
  }

  .entries {
    flex: 1;
    padding: 4px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }

  .entries button {
    width: 100%;
    padding: 4px 8px;
    border-radius: 4px;
  }

  .entries button:hover {
    background: var(--surface-hover);
  }

  .folder {
    color: var(--text-muted);
  }

  .workspace,
  .file {
    color: var(--accent);
  }

  p {
    padding: 24px;
    text-align: center;
  }
</style>
