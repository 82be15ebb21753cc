<script lang="ts">
  import { getLab } from '../../state/lab';
  import Callout from '../../common/Callout.svelte';
  import type { SourceDocument } from '../../state/source-document.svelte';

  let { source, comparing = $bindable() }: { source: SourceDocument; comparing: boolean } =
    $props();
  const { builds } = getLab();

  function keepMine(): Promise<void> {
    comparing = false;
    source.keepMine();
    return builds.saveAndBuild();
  }

  function useTheirs(): Promise<void> {
    comparing = false;
    return source.edit(source.textOnDisk);
  }
</script>

<div>
  <Callout
    tone="warning"
    text="Another program changed this file while you had unsaved edits. Nothing was overwritten."
  >
    <button class="button small" aria-pressed={comparing} onclick={() => (comparing = !comparing)}>
      Compare
    </button>
    <button class="button small" onclick={keepMine}>Keep mine</button>
    <button class="button small" onclick={useTheirs}>Use the file on disk</button>
  </Callout>
</div>

<style>
  div {
    padding: 6px;
  }
</style>
