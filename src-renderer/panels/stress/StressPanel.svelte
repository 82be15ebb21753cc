<script lang="ts">
  import Zap from '@lucide/svelte/icons/zap';
  import { STRESS_CPUS, STRESS_RUNS } from '../../../src-shared/api/assignment';
  import { groupByCause } from '../../../src-shared/api/stress-causes';
  import { counted, formatCount } from '../../../src-shared/trace/time';
  import { canPerform } from '../../state/commands';
  import { getLab } from '../../state/lab';
  import EmptyState from '../../common/EmptyState.svelte';
  import RichText from '../../common/RichText.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import ToneIcon from '../../common/ToneIcon.svelte';
  import { causeInWords } from '../../common/outcome-words';
  import SeedGrid from './SeedGrid.svelte';

  const lab = getLab();
  const { stress, runner, workspace, documents, builds } = lab;
  const prebuilt = $derived(workspace.target.kind === 'elf');
  const failed = $derived(stress.failures.length);

  const status = $derived.by(() => {
    const seeds = counted(stress.done, 'seed');
    if (stress.running) {
      const progress = stress.mode === 'batch' ? `${stress.done} of ${STRESS_RUNS} seeds` : seeds;
      return `${progress} done, ${formatCount(failed)} failed`;
    }
    const result = failed > 0 ? `${formatCount(failed)} of ${seeds} failed` : `${seeds} passed`;
    return stress.cancelled ? `Cancelled: ${result}` : result;
  });

  function replay(seed: number): Promise<void> {
    return runner.replay({ cpus: STRESS_CPUS, seed, preset: prebuilt ? 'as-written' : 'stress' });
  }
</script>

{#snippet starters(size: string)}
  {@const disabled = !canPerform(lab, 'stress')}
  <button class="button {size}" {disabled} onclick={() => stress.start(runner.seed, 'batch')}>
    Try {STRESS_RUNS} seeds
  </button>
  <button
    class="button {size}"
    {disabled}
    onclick={() => stress.start(runner.seed, 'until-failure')}
  >
    Keep going until one fails
  </button>
{/snippet}

{#if stress.error}
  <EmptyState icon={Zap} tone="danger" title="Stress could not run" text={stress.error}>
    {@render starters('')}
  </EmptyState>
{:else if !stress.running && stress.done === 0}
  <EmptyState
    icon={Zap}
    title="Hunt for rare failures"
    text={prebuilt
      ? `Runs this kernel, as it was built, on ${STRESS_CPUS} CPUs. Each seed interleaves them differently.`
      : `Runs a copy of the kernel on ${STRESS_CPUS} CPUs, with 15 workers and 400 ticks a second. Each seed interleaves them differently.`}
  >
    {@render starters('')}
  </EmptyState>
{:else}
  <div class="page">
    <div class="row heading">
      {#if stress.running}
        <Spinner size={16} />
      {:else}
        <ToneIcon tone={failed > 0 ? 'danger' : stress.cancelled ? 'accent' : 'success'} />
      {/if}
      <strong class="spacer" role="status" aria-busy={stress.running}>{status}</strong>
      {#if !stress.running && documents.editedSince(stress.revision)}<span class="badge">
          Before your edits
        </span>{/if}
      {#if stress.running}
        {#if stress.mode === 'batch'}<progress
            aria-label="Seeds done"
            max={STRESS_RUNS}
            value={stress.done}
          ></progress>{/if}
        <button class="button small" onclick={() => builds.cancel()}>Cancel</button>
      {/if}
    </div>
    {#each groupByCause(stress.failures) as runs (runs[0].seed)}
      <div class="card row">
        <span class="badge danger">{counted(runs.length, 'seed')}</span>
        <span class="spacer"><RichText text={causeInWords(runs[0])} /></span>
        <button class="link small" onclick={() => replay(runs[0].seed)}>
          Replay seed {runs[0].seed}
        </button>
      </div>
    {/each}
    <SeedGrid onReplay={replay} />
    <p class="small muted">Click a seed to replay it on the timeline.</p>
    {#if !stress.running}<div class="row heading">{@render starters('small')}</div>{/if}
  </div>
{/if}

<style>
  .heading {
    flex-wrap: wrap;
    gap: 6px;
  }

  strong,
  .link {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  progress {
    width: 110px;
    accent-color: var(--accent-fill);
  }
</style>
