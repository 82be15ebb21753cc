<!-- While the debugger is stopped, says if this file is not the one that ran. -->
<script lang="ts">
  import ToneIcon from '../../common/ToneIcon.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import type { SourceDocument } from '../../state/source-document.svelte';

  let { source, comparing = $bindable() }: { source: SourceDocument; comparing: boolean } =
    $props();
  const { debug, stops, runner } = getLab();
  const text = $derived(language.text.debug.sources);
  const textThatRan = $derived(stops.textThatRan(source.file));
  const choice = $derived(debug.run?.choice);

  const message = $derived.by(() => {
    if (textThatRan === undefined) return text.unknown;
    const place = stops.selected;
    const isLost = place?.file === source.file && place.line && !stops.lineNow(place);
    return isLost ? text.lineEdited({ line: place.line! }) : text.edited;
  });
</script>

{#if debug.moment && textThatRan !== source.text}
  <div class="row small" role="status">
    <ToneIcon tone="warning" />
    <span class="spacer">{message}</span>
    {#if textThatRan !== undefined}
      <button class="link" aria-pressed={comparing} onclick={() => (comparing = !comparing)}>
        {comparing ? text.hideEdits : text.showEdits}
      </button>
    {/if}
    {#if choice}
      <button class="link" onclick={() => runner.replay(choice)}>{text.runAgain}</button>
    {/if}
  </div>
{/if}

<style>
  div {
    flex: none;
    padding: 3px 10px;
    background: var(--warning-tint);
  }

  button {
    flex: none;
  }
</style>
