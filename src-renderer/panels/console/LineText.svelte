<!-- A line in the guest's colours, with what is searched for marked. -->
<script lang="ts">
  import { terminalColour } from '../../../src-shared/paint/palette';
  import { BOLD, type StyledText } from '../../../src-shared/trace/ansi';
  import { appearance } from '../../state/appearance.svelte';

  let { runs, needle }: { runs: StyledText[]; needle: string } = $props();
  const pattern = $derived(new RegExp(`(${needle.replace(/[^\w\s]/g, '\\$&')})`, 'i'));
</script>

{#each runs as { text, style }, run (run)}
  <span style:color={terminalColour(style, appearance.theme)} class:bold={style & BOLD}>
    {#each needle ? text.split(pattern) : [text] as part, index (index)}
      {#if index % 2}<mark>{part}</mark>{:else}{part}{/if}
    {/each}
  </span>
{/each}

<style>
  .bold {
    font-weight: 600;
  }

  mark {
    border-radius: 2px;
    background: var(--selection);
    color: var(--text);
  }
</style>
