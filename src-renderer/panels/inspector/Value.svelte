<!-- A value, marked if it was something else a step ago. -->
<script lang="ts">
  interface Props {
    now: string;
    before?: string;
    /** Also shows the old value, where there is room for it. */
    showsOld?: boolean;
  }

  let { now, before = now, showsOld = false }: Props = $props();
</script>

{#if before === now}{now}{:else}<mark title="Was {before}">
    {showsOld ? `${before} → ` : ''}{now}
  </mark>{/if}

<style>
  mark {
    border-radius: 2px;
    background: var(--warning-tint);
    box-shadow: 0 0 0 2px var(--warning-tint);
    color: var(--warning);
    font-weight: 600;
  }
</style>
