<!-- The workspace's files as a tree, with the commands that add, rename and delete them. -->
<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import TextSearch from '@lucide/svelte/icons/text-search';
  import Undo from '@lucide/svelte/icons/undo-2';
  import CodeCommandButton from '../../common/CodeCommandButton.svelte';
  import ContextMenu from '../../common/ContextMenu.svelte';
  import IconButton from '../../common/IconButton.svelte';
  import Menu from '../../common/Menu.svelte';
  import type { MenuAction, MenuItem } from '../../common/menu-item';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import { folderOf, nameOf } from './file-tree';
  import FileNameDialog from './FileNameDialog.svelte';
  import FileTree from './FileTree.svelte';

  const MOST_DELETED_SHOWN = 10;

  const { documents, workspace, fileChanges } = getLab();
  const text = $derived(language.text.editor.files);
  const current = $derived(documents.current?.file ?? '');
  /** A file to rename, or the folder of a new one. */
  let naming = $state<string | null>(null);

  function actionsFor(path: string): MenuAction[] {
    if (!workspace.editable) return [];
    const create = { label: text.newFile, run: () => (naming = folderOf(path)) };
    if (!documents.has(path)) return [create];
    const name = nameOf(path);
    return [
      create,
      { label: text.rename({ name }), shortcut: 'F2', run: () => (naming = path) },
      {
        label: text.delete({ name }),
        shortcut: 'Delete',
        run: () => void fileChanges.delete(path),
      },
    ];
  }

  const menu: MenuItem[] = $derived.by(() => {
    const restorable = fileChanges.deleted.slice(0, MOST_DELETED_SHOWN).map((deleted) => ({
      label: deleted.file,
      detail: new Date(deleted.deletedAt).toLocaleString(language.code),
      run: () => void fileChanges.restore(deleted),
    }));
    if (restorable.length === 0) return actionsFor(current);
    return [...actionsFor(current), 'separator', { heading: text.restore }, ...restorable];
  });

  function pathOf({ target }: Event): string {
    return (target as HTMLElement).closest<HTMLElement>('[data-path]')?.dataset.path ?? '';
  }

  function onkeydown(event: KeyboardEvent): void {
    const path = pathOf(event);
    if (!workspace.editable || !documents.has(path)) return;
    if (event.key === 'F2') naming = path;
    else if (event.key === 'Delete' && !event.repeat) void fileChanges.delete(path);
  }
</script>

<div class="files small">
  <div class="heading">
    <h2 class="spacer truncate muted">{text.title}</h2>
    <CodeCommandButton command="searchAll" icon={TextSearch} />
    {#if workspace.editable}
      <IconButton
        icon={FilePlus}
        label={text.newFile}
        onclick={() => (naming = folderOf(current))}
      />
      <Menu label={text.more} title={text.more} class="button quiet small icon" items={menu}>
        <Ellipsis size={15} />
      </Menu>
    {/if}
  </div>
  <ContextMenu label={text.more} groupsAt={(event) => [actionsFor(pathOf(event))]}>
    <FileTree {onkeydown} />
  </ContextMenu>
  {#if fileChanges.justDeleted}
    {@const deleted = fileChanges.justDeleted}
    <div class="heading deleted" role="status">
      <span class="spacer truncate">{text.deleted({ name: nameOf(deleted.file) })}</span>
      <IconButton icon={Undo} label={text.undo} onclick={() => fileChanges.restore(deleted)} />
    </div>
  {/if}
</div>

{#if naming !== null}<FileNameDialog path={naming} onClose={() => (naming = null)} />{/if}

<style>
  .files {
    display: flex;
    flex-direction: column;
  }

  .heading {
    display: flex;
    flex: none;
    align-items: center;
    padding: 2px 4px 2px 10px;
  }

  h2 {
    font-weight: 500;
  }

  .deleted {
    background: var(--accent-tint);
  }
</style>
