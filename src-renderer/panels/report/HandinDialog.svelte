<!-- Packs handin.zip as soon as it opens, and says how that went. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { HandinResult } from '../../../src-shared/api/report-api';
  import { fullPoints } from '../../../src-shared/assignments';
  import Callout from '../../common/Callout.svelte';
  import Dialog from '../../common/Dialog.svelte';
  import Disclosure from '../../common/Disclosure.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import { Task } from '../../state/task.svelte';

  let { onClose }: { onClose: () => void } = $props();
  const { client, checks, documents, view, workspace } = getLab();
  const text = $derived(language.text.reporting);
  const full = $derived(workspace.assignment ? fullPoints(workspace.assignment) : 0);
  const task = new Task();
  let result = $state.raw<HandinResult | null>(null);

  async function pack(): Promise<void> {
    if (await documents.saveAll()) result = await client.call('handin');
    else onClose();
  }

  onMount(() => void task.run(pack));
</script>

<Dialog title={text.handIn} width={520} {onClose}>
  <div class="stack">
    {#if task.error}
      <Callout tone="danger" text={task.error} />
    {:else if result}
      <Callout tone="success" text={text.packed} />
      {#each result.warningCodes as warning, index (index)}
        <Callout tone="warning" text={language.words.say(warning)} />
      {/each}
      {#if checks.last && checks.last.points < full}
        <Callout tone="warning" text={text.notFullPoints({ points: checks.last.points, full })} />
      {/if}
      <code class="card path">{result.path}</code>
      <Disclosure title={text.filesInside({ count: result.files.length })}>
        <ul class="plain-list mono muted">
          {#each result.files as file (file)}<li class="truncate">{file}</li>{/each}
        </ul>
      </Disclosure>
    {:else}
      <p class="row muted" role="status"><Spinner />{text.packing}</p>
    {/if}
  </div>
  {#snippet actions()}
    {#if task.error || result?.warnings.length}
      <button class="button" onclick={() => (view.dialog = 'report')}>{text.openReport}</button>
    {/if}
    <button class="button primary" data-autofocus onclick={onClose}>{text.done}</button>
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
