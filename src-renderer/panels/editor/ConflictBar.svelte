<script lang="ts">
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import Callout from '../../common/Callout.svelte';
  import type { SourceDocument } from '../../state/source-document.svelte';

  let { source, comparing = $bindable() }: { source: SourceDocument; comparing: boolean } =
    $props();
  const { builds } = getLab();
  const text = $derived(language.text.editor.conflict);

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
  <Callout tone="warning" text={text.text}>
    <button class="button small" aria-pressed={comparing} onclick={() => (comparing = !comparing)}>
      {text.compare}
    </button>
    <button class="button small" onclick={keepMine}>{text.keepMine}</button>
    <button class="button small" onclick={useTheirs}>{text.useTheirs}</button>
  </Callout>
</div>

<style>
  div {
    padding: 6px;
  }
</style>
