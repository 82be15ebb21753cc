<!-- A value, marked if it was something else a step ago. -->
<script lang="ts">
  import { language } from '../../state/language.svelte';

  /** Values up to this length are shown beside what they were. */
  const SHORT = 9;

  let { now, before = now }: { now: string; before?: string } = $props();
  const showsOld = $derived(now.length <= SHORT && before.length <= SHORT);
</script>

{#if before === now}{now}{:else}<mark title={language.text.debug.was({ value: before })}>
    {showsOld ? `${before} → ${now}` : now}
  </mark>{/if}

<style>
  mark {
    padding: 0 2px;
    border-radius: 2px;
    background: var(--warning-tint);
    color: var(--warning);
    font-weight: 600;
  }
</style>
