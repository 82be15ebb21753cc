<!-- The evidence for the verdict: how each thread fared, and in what order they ran. -->
<script lang="ts">
  import Table from '@lucide/svelte/icons/table';
  import { verdictOf } from '../../../src-shared/paint/captions';
  import { fairness, rangeTotals, threadStatistics } from '../../../src-shared/trace/statistics';
  import { formatTime } from '../../../src-shared/trace/time';
  import EmptyState from '../../common/EmptyState.svelte';
  import RichText from '../../common/RichText.svelte';
  import ToneIcon from '../../common/ToneIcon.svelte';
  import { language } from '../../state/language.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import RunBadge from '../../common/RunBadge.svelte';
  import { RANGE_COLUMNS, RUN_COLUMNS } from './columns';
  import Rounds from './Rounds.svelte';
  import ThreadTable from './ThreadTable.svelte';

  let { session }: { session: RunSession } = $props();
  let height = $state(0);
  let showsRounds = $state(false);
  const text = $derived(language.text.threads);
  const run = $derived(session.focused);
  const range = $derived(session.viewport.measured);
</script>

<!-- A hidden tab has no height, and then works nothing out. -->
<div class="threads" bind:clientHeight={height}>
  {#if !run?.trace.sliceCount}
    <EmptyState icon={Table} title={text.empty} text={text.emptyHint} />
  {:else if height > 0}
    {@const totals = range && rangeTotals(run.trace, range).threads}
    {@const statistics = threadStatistics(run.trace)}
    {@const fair = fairness(totals ?? statistics)}
    {@const verdict = verdictOf(run, language.words)}
    <div class="bar small">
      <RunBadge {session} />
      <button
        class="button quiet small"
        aria-pressed={!showsRounds}
        onclick={() => (showsRounds = false)}
      >
        {text.byThread}
      </button>
      <button
        class="button quiet small"
        aria-pressed={showsRounds}
        onclick={() => (showsRounds = true)}
      >
        {text.byRound}
      </button>
      <span class="spacer"></span>
      {#if fair}
        <span class="truncate" title={text.fairnessHint}>
          {text.fairness} <strong>{fair.index.toFixed(3)}</strong>
          <span class="muted">{text.among({ count: fair.threads })}</span>
        </span>
      {/if}
    </div>
    <div class="body">
      {#if range}
        <p class="note small muted">
          {text.range({ from: formatTime(range.start), to: formatTime(range.end) })}
        </p>
      {:else if verdict}
        <p class="note small">
          <ToneIcon tone={verdict.tone} label={verdict.headline} />
          <span><RichText text={verdict.detail} /></span>
        </p>
      {/if}
      {#if showsRounds}
        <Rounds {session} {run} {range} />
      {:else if totals}
        <ThreadTable {session} {run} threads={totals} columns={RANGE_COLUMNS} />
      {:else}
        <ThreadTable {session} {run} threads={statistics} columns={RUN_COLUMNS} />
      {/if}
    </div>
  {/if}
</div>

<style>
  .threads {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .bar {
    gap: 2px;
    padding-right: 12px;
  }

  .body {
    flex: 1;
    min-height: 0;
    overflow: auto;
  }

  .note {
    display: flex;
    gap: 6px;
    padding: 6px 12px 2px;
  }
</style>
