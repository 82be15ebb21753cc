<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import X from '@lucide/svelte/icons/x';
  import type { StressRun } from '../../../src-shared/api/types';
  import type { PresetName } from '../../../src-shared/assignments';
  import { moveFocus } from '../../common/roving-focus';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  let { preset, onReplay }: { preset: PresetName; onReplay: (seed: number) => void } = $props();
  const { stress, session, presenter } = getLab();
  const text = $derived(language.text.stress);
  const shown = $derived(session.record?.choice);
  const cells = $derived(stress.cells);
  const digits = $derived(Math.max(2, ...cells.map(({ seed }) => String(seed).length)));
  const tabStop = $derived(cells.find(({ run }) => run)?.seed);

  function describe(seed: number, run: StressRun | undefined): string {
    if (!run) return text.seedWaiting({ seed });
    if (run.passed) return text.seedPassed({ seed });
    return text.seedFailed({ seed, cause: presenter.causeOf(run).replaceAll('`', '') });
  }
</script>

<div
  role="toolbar"
  aria-label={text.seeds}
  style:--failed="var(--{presenter.stressTone})"
  style:--failed-tint="var(--{presenter.stressTone}-tint)"
  tabindex="-1"
  style:--cell-width="calc({digits}ch + 28px)"
  onkeydown={(event) => moveFocus(event, 'both')}
>
  {#each cells as { seed, run } (seed)}
    {@const label = describe(seed, run)}
    <button
      class={{ passed: run?.passed, failed: run?.passed === false }}
      aria-label={label}
      title={label}
      aria-current={shown?.preset === preset && shown.seed === seed}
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
    background: var(--failed-tint);
    color: var(--failed);
  }

  button:hover:enabled,
  button[aria-current='true'] {
    box-shadow: inset 0 0 0 1.5px currentcolor;
  }
</style>
