<!-- A value, marked if it was something else a step ago. -->
<script lang="ts">
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  /** Values up to this length are shown beside what they were. */
  const SHORT = 9;

  let { now, before = now }: { now: string; before?: string } = $props();
  const { debug } = getLab();

  /** Time runs from left to right, and the arrow points at the present value. */
  const text = $derived.by(() => {
    if (now.length > SHORT || before.length > SHORT) return now;
    const { moment } = debug;
    const wentBack = moment?.before && moment.now.time < moment.before.time;
    return wentBack ? `${now} ← ${before}` : `${before} → ${now}`;
  });
</script>

{#if before === now}{now}{:else}<mark title={language.text.debug.was({ value: before })}>
    {text}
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
