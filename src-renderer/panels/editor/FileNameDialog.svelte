<!-- Asks for a new name for the file at `path`, or for a new file in the folder at `path`. -->
<script lang="ts">
  import { tick, untrack } from 'svelte';
  import Callout from '../../common/Callout.svelte';
  import Dialog from '../../common/Dialog.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import { Task } from '../../state/task.svelte';
  import { folderOf } from './file-tree';

  let { path, onClose }: { path: string; onClose: () => void } = $props();
  const { fileChanges, documents } = getLab();
  const text = $derived(language.text.editor.naming);
  const form = $props.id();
  const task = new Task();
  const from = untrack(() => path);
  const isNew = from === folderOf(from);
  let name = $state(from);

  async function apply(): Promise<void> {
    const file = name.trim();
    if (isNew) await fileChanges.create(file);
    else if (file !== from) await fileChanges.rename(from, file);
    onClose();
    await tick();
    await documents.reveal({ file });
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void task.runIfIdle(apply);
  }

  function selectName(input: HTMLInputElement): void {
    const end = from.replace(/\.\w+$/, '').length;
    void tick().then(() => input.setSelectionRange(folderOf(from).length, end));
  }
</script>

<Dialog title={isNew ? text.newTitle : text.renameTitle} width={440} {onClose}>
  <form id={form} class="stack" {onsubmit}>
    <label class="field">
      <span>{text.path}</span>
      <input
        class="input mono"
        required
        spellcheck="false"
        data-autofocus
        bind:value={name}
        {@attach selectName}
      />
    </label>
    <p class="muted small">{isNew ? text.newHint : text.renameHint}</p>
    {#if task.error}<Callout tone="danger" text={task.error} />{/if}
  </form>
  {#snippet actions()}
    <button class="button" onclick={onClose}>{language.text.app.cancel}</button>
    <button class="button primary" {form} aria-disabled={task.busy}>
      {isNew ? text.create : text.rename}
    </button>
  {/snippet}
</Dialog>
