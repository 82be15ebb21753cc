<!-- Packs handin.zip as soon as it opens, and says how that went. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { FULL_POINTS } from '../../../src-shared/api/assignment';
  import type { HandinResult } from '../../../src-shared/api/types';
  import { counted } from '../../../src-shared/trace/time';
  import { getLab } from '../../state/lab';
  import Callout from '../../common/Callout.svelte';
  import Dialog from '../../common/Dialog.svelte';
  import Disclosure from '../../common/Disclosure.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import { Task } from '../../state/task.svelte';

  let { onClose }: { onClose: () => void } = $props();
  const { client, documents, view, workspace } = getLab();
  const { lastCheck } = $derived(workspace.target);
  const task = new Task();
  let result = $state.raw<HandinResult | null>(null);

  async function pack(): Promise<void> {
    if (await documents.saveAll()) result = await client.call('handin');
    else onClose();
  }

  onMount(() => void task.run(pack));
</script>

<Dialog title="Hand in" width={520} {onClose}>
  <div class="stack">
    {#if task.error}
      <Callout tone="danger" text={task.error} />
    {:else if result}
      <Callout
        tone="success"
        text="handin.zip is ready to upload. It was unpacked and built to make sure."
      />
      {#each result.warnings as text (text)}<Callout tone="warning" {text} />{/each}
      {#if lastCheck && lastCheck.points < FULL_POINTS}<Callout
          tone="warning"
          text="The last check gave {lastCheck.points} of {FULL_POINTS} points."
        />{/if}
      <code class="card path">{result.path}</code>
      <Disclosure title="{counted(result.files.length, 'file')} inside">
        <ul class="plain-list mono muted">
          {#each result.files as file (file)}<li class="truncate">{file}</li>{/each}
        </ul>
      </Disclosure>
    {:else}
      <p class="row muted" role="status">
        <Spinner />Packing handin.zip, and building what it holds…
      </p>
    {/if}
  </div>
  {#snippet actions()}
    {#if task.error || result?.warnings.length}
      <button class="button" onclick={() => (view.dialog = 'report')}>Open the report</button>
    {/if}
    <button class="button primary" data-autofocus onclick={onClose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .path {
    overflow-wrap: anywhere;
    user-select: all;
  }

  ul {
    columns: 3;
  }
</style>
