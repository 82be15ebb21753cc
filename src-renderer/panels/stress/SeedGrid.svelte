<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import X from '@lucide/svelte/icons/x';
  import { getLab } from '../../state/lab';
  import { moveFocus } from '../../common/roving-focus';
  import { causeInWords } from '../../common/outcome-words';

  let { onReplay }: { onReplay: (seed: number) => void } = $props();
  const { stress, runner } = getLab();
  const cells = $derived(stress.cells);
  const digits = $derived(Math.max(2, ...cells.map(({ seed }) => String(seed).length)));
  const tabStop = $derived(cells.find(({ run }) => run)?.seed);
</script>

<div
  role="toolbar"
  aria-label="Seeds"
  tabindex="-1"
  style:--cell-width="calc({digits}ch + 28px)"
  onkeydown={(event) => moveFocus(event, 'both')}
>
  {#each cells as { seed, run } (seed)}
    {@const verdict = !run
      ? 'waiting'
      : run.passed
        ? 'passed'
        : `failed. ${causeInWords(run).replaceAll('`', '')}`}
    <button
      class={{ passed: run?.passed, failed: run?.passed === false }}
      aria-label="Seed {seed}: {verdict}"
      title="Seed {seed}: {verdict}"
      aria-current={runner.shown?.preset === 'stress' && runner.shown.seed === seed}
      tabindex={seed === tabStop ? 0 : -1}
      disabled={!run}
      onclick={() => onReplay(seed)}
    >
      {#if run?.passed}<Check size={12} />{:else if run}<X size={12} />{/if}
      {seed}
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(var(--cell-width), 1fr));
    gap: 4px;
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
  }

  button {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 2px;
    height: 26px;
    border-radius: 5px;
    background: var(--surface-hover);
    font-weight: 500;
    white-space: nowrap;
  }

  .passed {
    background: var(--success-tint);
    color: var(--success);
  }

  .failed {
    background: var(--danger-tint);
    color: var(--danger);
  }

  button:hover:enabled,
  button[aria-current='true'] {
    box-shadow: inset 0 0 0 1.5px currentcolor;
  }
</style>
