<!-- Fades values that are no longer current. The short delay keeps quick steps from flickering. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { isStale, children }: { isStale: boolean; children: Snippet } = $props();
</script>

<div aria-busy={isStale}>{@render children()}</div>

<style>
  [aria-busy='true'] {
    opacity: 0.35;
    transition: opacity 0.1s 0.1s;
    pointer-events: none;
  }

  :global([aria-busy='true']) div {
    opacity: 1;
  }
</style>
