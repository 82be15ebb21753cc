<!-- Shows what stands in `backticks` as code. Nothing else in the text is markup. -->
<script lang="ts">
  let { text }: { text: string } = $props();
  const parts = $derived(text.split(/`([^`]+)`/));
</script>

{#each parts as part, index (index)}{#if index % 2}<code>{part}</code>{:else}{part}{/if}{/each}
