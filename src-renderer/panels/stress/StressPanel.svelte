<script lang="ts">
  import Zap from '@lucide/svelte/icons/zap';
  import { groupByCause } from '../../../src-shared/api/stress-causes';
  import Callout from '../../common/Callout.svelte';
  import EmptyState from '../../common/EmptyState.svelte';
  import RichText from '../../common/RichText.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import ToneIcon from '../../common/ToneIcon.svelte';
  import { canPerform } from '../../state/commands';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import SeedGrid from './SeedGrid.svelte';

  const lab = getLab();
  const { stress, runner, workspace, builds, presenter, checks } = lab;
  const text = $derived(language.text.stress);
  const { cpus, runs: count } = $derived(workspace.stress);
  const preset = $derived(workspace.assignment?.presets ? 'stress' : 'as-written');
  const failed = $derived(stress.failures.length);
  const isOld = $derived(!stress.running && presenter.isOutdated(stress.revision));

  const introduction = $derived.by(() => {
    if (preset !== 'stress') return text.asItIs({ cpus });
    const settings = workspace.captionsOf(workspace.valuesOf(preset)).join(' · ');
    return text.withSettings({ cpus, settings });
  });

  const status = $derived.by(() => {
    const tally = { done: stress.done, failed, count };
    if (stress.running) {
      return stress.mode === 'batch' ? text.batchProgress(tally) : text.searchProgress(tally);
    }
    return stress.cancelled ? text.cancelled({ result: text.result(tally) }) : text.result(tally);
  });

  const replay = (seed: number): Promise<void> => runner.replay({ cpus, seed, preset });
</script>

{#snippet starters(size: string)}
  {@const disabled = !canPerform(lab, 'stress')}
  <button class="button {size}" {disabled} onclick={() => stress.start(runner.seed, 'batch')}>
    {text.tryBatch({ count })}
  </button>
  <button
    class="button {size}"
    {disabled}
    onclick={() => stress.start(runner.seed, 'until-failure')}
  >
    {text.keepGoing}
  </button>
{/snippet}

{#if stress.error}
  <EmptyState icon={Zap} tone="danger" title={text.couldNotRun} text={stress.error}>
    {@render starters('')}
  </EmptyState>
{:else if !stress.running && stress.done === 0}
  <EmptyState icon={Zap} title={text.emptyTitle} text={introduction}>
    {@render starters('')}
  </EmptyState>
{:else}
  <div class="page">
    {#if isOld}
      <Callout tone="warning" text={text.outdated}>{@render starters('small')}</Callout>
    {:else if failed > 0 && presenter.stressPreviewOf !== null}
      {@const numbers = { stress: presenter.stressPreviewOf, current: checks.current! }}
      <Callout tone="accent" text={text.preview(numbers)} />
    {/if}
    <div class="stack" class:old={isOld}>
      <div class="row heading">
        {#if stress.running}
          <Spinner size={16} />
        {:else}
          <ToneIcon
            tone={failed > 0 ? presenter.stressTone : stress.cancelled ? 'accent' : 'success'}
          />
        {/if}
        <strong class="spacer" role="status" aria-busy={stress.running}>{status}</strong>
        {#if stress.running}
          {#if stress.mode === 'batch'}
            <progress aria-label={text.progress} max={count} value={stress.done}></progress>
          {/if}
          <button class="button small" onclick={() => builds.cancel()}>
            {language.text.app.cancel}
          </button>
        {/if}
      </div>
      {#each groupByCause(stress.failures) as runs (runs[0].seed)}
        <div class="card row">
          <span class="badge {presenter.stressTone}">{text.seedCount({ count: runs.length })}</span>
          <span class="spacer"><RichText text={presenter.causeOf(runs[0])} /></span>
          <button class="link small" onclick={() => replay(runs[0].seed)}>
            {text.replay(runs[0])}
          </button>
        </div>
      {/each}
      <SeedGrid {preset} onReplay={replay} />
    </div>
    <p class="small muted">{text.replayHint}</p>
    {#if !stress.running && !isOld}<div class="row heading">{@render starters('small')}</div>{/if}
  </div>
{/if}

<style>
  .heading {
    flex-wrap: wrap;
    gap: 6px;
  }

  .old {
    filter: grayscale(1);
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
