<!-- The evidence for the verdict: how each thread fared, and in what order they ran. -->
<script lang="ts">
  import Table from '@lucide/svelte/icons/table';
  import { verdictOf } from '../../../src-shared/paint/captions';
  import { fairness, rangeTotals, threadStatistics } from '../../../src-shared/trace/statistics';
  import { counted, formatTime } from '../../../src-shared/trace/time';
  import EmptyState from '../../common/EmptyState.svelte';
  import RichText from '../../common/RichText.svelte';
  import ToneIcon from '../../common/ToneIcon.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import RunBadge from '../../common/RunBadge.svelte';
  import { RANGE_COLUMNS, RUN_COLUMNS } from './columns';
  import Rounds from './Rounds.svelte';
  import ThreadTable from './ThreadTable.svelte';

  let { session }: { session: RunSession } = $props();
  let height = $state(0);
  let showsRounds = $state(false);
  const run = $derived(session.focused);
  const range = $derived(session.viewport.measured);
</script>

<!-- A hidden tab has no height, and then works nothing out. -->
<div class="threads" bind:clientHeight={height}>
  {#if !run?.trace.sliceCount}
    <EmptyState
      icon={Table}
      title="No thread has run"
      text="After a run, this shows how much CPU time each thread got, and how long it waited."
    />
  {:else if height > 0}
    {@const totals = range && rangeTotals(run.trace, range).threads}
    {@const statistics = threadStatistics(run.trace)}
    {@const fair = fairness(totals ?? statistics)}
    {@const verdict = verdictOf(run)}
    <div class="bar small">
      <RunBadge {session} />
      <button
        class="button quiet small"
        aria-pressed={!showsRounds}
        onclick={() => (showsRounds = false)}
      >
        By thread
      </button>
      <button
        class="button quiet small"
        aria-pressed={showsRounds}
        onclick={() => (showsRounds = true)}
      >
        Round by round
      </button>
      <span class="spacer"></span>
      {#if fair}
        <span
          class="truncate"
          title="Jain's index of the share of its runnable time for which each thread ran. It is 1 when all fare alike. Threads that mostly slept are left out."
        >
          Fairness <strong>{fair.index.toFixed(3)}</strong>
          <span class="muted">among {counted(fair.threads, 'thread')}</span>
        </span>
      {/if}
    </div>
    <div class="body">
      {#if range}
        <p class="note small muted">
          From A at {formatTime(range.start)} to B at {formatTime(range.end)}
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
