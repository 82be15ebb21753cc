<!-- A file and line, which opens in the editor if the file is here. -->
<script lang="ts">
  import { getLab } from '../state/lab';
  import { language } from '../state/language.svelte';
  import type { Position } from '../state/documents.svelte';

  let { position }: { position: Position } = $props();
  const { documents } = getLab();
  const label = $derived(
    position.file?.split('/').at(-1) + (position.line ? `:${position.line}` : ''),
  );
</script>

{#if documents.has(position.file)}
  <button
    class="link"
    title={language.text.app.openInEditor}
    onclick={() => documents.reveal(position)}
  >
    {label}
  </button>
{:else if position.file}
  <span>{label}</span>
{/if}
