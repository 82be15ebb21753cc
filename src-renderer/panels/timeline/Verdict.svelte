<script lang="ts">
  import { outcomeOf, verdictOf, withoutBackticks } from '../../../src-shared/paint/captions';
  import type { RoundRobinVerdict } from '../../../src-shared/trace/run';
  import { counted, formatDuration, formatTime } from '../../../src-shared/trace/time';
  import RichText from '../../common/RichText.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import ToneIcon from '../../common/ToneIcon.svelte';
  import type { RunSession } from '../../state/run-session.svelte';

  let { session }: { session: RunSession } = $props();
  const { record, running, pacing } = $derived(session);
  const verdict = $derived(record && verdictOf(record));
  const outcome = $derived(record && outcomeOf(record));
  const roundRobin = $derived(record?.summary?.roundRobin);
  const breach = $derived(roundRobin?.breach);

  /** The whole sentence is too long for the bar, and its figures come last. */
  function inBrief({ holds, reason, preemptions, ticks, longestWait }: RoundRobinVerdict): string {
    if (!holds) return reason;
    const wait = `longest wait ${formatDuration(longestWait)}`;
    return `${counted(preemptions, 'preemption')} in ${counted(ticks, 'tick')} · ${wait}`;
  }
</script>

<div class="verdict row">
  {#if record && running}
    {#if !pacing.paused}<Spinner />{/if}
    <strong>{pacing.paused ? 'Paused' : 'Running'}</strong>
    <span class="truncate muted progress">
      {formatTime(record.trace.time, 1e6)} · {counted(record.trace.sliceCount, 'slice')}
    </span>
  {:else if session.error}
    <ToneIcon tone="danger" />
    <strong>The run broke off</strong>
    <span class="truncate muted" title={session.error}>{session.error}</span>
  {:else if verdict && roundRobin}
    {#if outcome && outcome.tone !== 'success'}
      <span class={['badge', outcome.tone]} title={withoutBackticks(outcome.detail)}>
        {outcome.headline}
      </span>
    {/if}
    <ToneIcon tone={verdict.tone} />
    <strong role="status">{verdict.headline}</strong>
    <span class="truncate muted" title={withoutBackticks(verdict.detail)}>
      <RichText text={inBrief(roundRobin)} />
    </span>
    {#if breach}
      <button class="link" onclick={() => session.reveal(breach.time, breach.cpu)}>
        Show where
      </button>
    {/if}
  {:else}
    <strong>Timeline</strong>
  {/if}
</div>

<style>
  .verdict {
    flex: 1;
    gap: 6px;
    min-width: 0;
    padding: 0 6px 0 4px;
    overflow: hidden;
    white-space: nowrap;
  }

  strong {
    font-size: var(--text-body);
  }

  .progress {
    font-variant-numeric: tabular-nums;
  }
</style>
