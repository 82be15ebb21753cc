<script lang="ts">
  import { verdictOf, withoutBackticks } from '../../src-shared/paint/captions';
  import { counted, formatTime } from '../../src-shared/trace/time';
  import RichText from '../common/RichText.svelte';
  import Spinner from '../common/Spinner.svelte';
  import ToneIcon from '../common/ToneIcon.svelte';
  import type { RunSession } from '../runs/run-session.svelte';

  let { session }: { session: RunSession } = $props();
  const { record, running, pacing } = $derived(session);
  const verdict = $derived(record && verdictOf(record));
  const breach = $derived(record?.summary?.roundRobin.breach);
</script>

<div class="verdict row">
  {#if record && running}
    {#if !pacing.paused}<Spinner />{/if}
    <strong>{pacing.paused ? 'Paused' : 'Running'}</strong>
    <span class="truncate muted">
      {formatTime(record.trace.time, 1e6)} · {counted(record.trace.sliceCount, 'slice')}
    </span>
  {:else if session.error}
    <ToneIcon tone="danger" />
    <strong>The run broke off</strong>
    <span class="truncate muted" title={session.error}>{session.error}</span>
  {:else if verdict}
    <ToneIcon tone={verdict.tone} />
    <strong role="status">{verdict.headline}</strong>
    <span class="truncate muted" title={withoutBackticks(verdict.detail)}>
      <RichText text={verdict.detail} />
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

  span {
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
  }

  .link {
    font-size: var(--text-small);
  }
</style>
