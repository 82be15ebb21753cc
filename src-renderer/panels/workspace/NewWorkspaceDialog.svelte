<script lang="ts">
  import { onMount } from 'svelte';
  import type { Stage } from '../../../src-shared/api/types';
  import { getLab } from '../../state/lab';
  import Callout from '../../common/Callout.svelte';
  import Choices from '../../common/Choices.svelte';
  import Dialog from '../../common/Dialog.svelte';
  import { Task } from '../../state/task.svelte';
  import { choosePath } from '../../state/choose-path';

  let { onClose }: { onClose: () => void } = $props();
  const lab = getLab();
  const { nativeDialogs } = lab.launch;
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

<Dialog title="New workspace" width={520} {onClose}>
  <form id={form} class="stack" onsubmit={submit}>
    <p class="muted">A workspace is an ordinary folder that holds your own copy of the kernel.</p>
    <label class="field">
      <span>Name</span>
      <input class="input" required spellcheck="false" data-autofocus bind:value={name} />
    </label>
    <div class="row location">
      <label class="field spacer">
        <span>Location</span>
        <input
          class="input"
          required
          spellcheck="false"
          placeholder="Choose a folder"
          readonly={nativeDialogs}
          bind:value={parent}
        />
      </label>
      <button type="button" class="button" onclick={chooseParent}>Browse…</button>
    </div>
    <Choices
      label="Start from"
      value={stage}
      onChange={(chosen) => (stage = chosen)}
      options={[
        { value: 'starter', label: 'Starter code', detail: 'Where the assignment begins' },
        { value: 'checkpoint1', label: 'Checkpoint 1', detail: 'Holds the first answer' },
        { value: 'checkpoint2', label: 'Checkpoint 2', detail: 'Holds the first two answers' },
        { value: 'solution', label: 'Solution', detail: 'Holds all the answers' },
      ]}
    />
    {#if task.error}<Callout tone="danger" text={task.error} />{/if}
  </form>
  {#snippet actions()}
    <button class="button" onclick={onClose}>Cancel</button>
    <button class="button primary" {form} aria-disabled={task.busy}>Create</button>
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
