<script lang="ts">
  import { onMount } from 'svelte';
  import { STAGES, type Stage } from '../../../src-shared/api/types';
  import { getLab } from '../../state/lab';
  import Callout from '../../common/Callout.svelte';
  import Choices from '../../common/Choices.svelte';
  import Dialog from '../../common/Dialog.svelte';
  import { Task } from '../../state/task.svelte';
  import { choosePath } from '../../state/choose-path';
  import { language } from '../../state/language.svelte';

  let { onClose }: { onClose: () => void } = $props();
  const lab = getLab();
  const { nativeDialogs } = lab.launch;
  const text = $derived(language.text.workspaces.create);
  const form = $props.id();
  const task = new Task();
  let name = $state('my-kernel');
  let parent = $state('');
  let stage = $state<Stage>('starter');

  function chooseParent(): Promise<void> {
    return choosePath(lab, { purpose: 'parent-folder', use: (path) => void (parent = path) });
  }

  async function create(): Promise<void> {
    if (nativeDialogs && !parent) await chooseParent();
    if (!parent) return;
    await lab.switchTarget(() =>
      lab.client.call('createWorkspace', { parent, name: name.trim(), stage }),
    );
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void task.runIfIdle(create);
  }

  onMount(async () => {
    if (nativeDialogs) return;
    const home = await lab.client.call('listFolder', { path: null, purpose: 'parent-folder' });
    parent ||= home.path;
  });
</script>

<Dialog title={text.title} width={520} {onClose}>
  <form id={form} class="stack" onsubmit={submit}>
    <p class="muted">{text.text}</p>
    <label class="field">
      <span>{text.name}</span>
      <input class="input" required spellcheck="false" data-autofocus bind:value={name} />
    </label>
    <div class="row location">
      <label class="field spacer">
        <span>{text.location}</span>
        <input
          class="input"
          required
          spellcheck="false"
          placeholder={text.chooseFolder}
          readonly={nativeDialogs}
          bind:value={parent}
        />
      </label>
      <button type="button" class="button" onclick={chooseParent}>{text.browse}</button>
    </div>
    <Choices
      label={text.startFrom}
      value={stage}
      onChange={(chosen) => (stage = chosen)}
      options={STAGES.map((value) => ({ value, ...text.stages[value] }))}
    />
    {#if task.error}<Callout tone="danger" text={task.error} />{/if}
  </form>
  {#snippet actions()}
    <button class="button" onclick={onClose}>{language.text.app.cancel}</button>
    <button class="button primary" {form} aria-disabled={task.busy}>{text.submit}</button>
  {/snippet}
</Dialog>

<style>
  form {
    gap: 14px;
  }

  .location {
    align-items: end;
  }
</style>
