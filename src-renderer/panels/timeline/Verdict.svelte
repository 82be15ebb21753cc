<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import { verdictOf, withoutBackticks } from '../../../src-shared/paint/captions';
  import { formatDuration, formatTime } from '../../../src-shared/trace/time';
  import RichText from '../../common/RichText.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import ToneIcon from '../../common/ToneIcon.svelte';
  import { language } from '../../state/language.svelte';
  import type { Presentation } from '../../state/presentation.svelte';
  import type { RunSession } from '../../state/run-session.svelte';

  let { session, shown }: { session: RunSession; shown: Presentation | null } = $props();
  const { record, running, pacing } = $derived(session);
  const text = $derived(language.text.timeline);
  const verdict = $derived(shown && verdictOf(shown.run, language.words));
  const roundRobin = $derived(record?.summary?.roundRobin);
  const breach = $derived(roundRobin?.breach);
  /** An ordinary good end goes without saying. */
  const outcome = $derived(
    shown?.outcome?.tone === 'success' && shown.assessment.kind === 'plain' ? null : shown?.outcome,
  );
</script>

<div class="verdict row">
  {#if shown?.outdated}
    <span class="badge warning old" title={text.oldHint}><History size={12} />{text.old}</span>
  {/if}
  {#if record && running}
    {#if !pacing.paused}<Spinner />{/if}
    <strong>{pacing.paused ? text.paused : text.running}</strong>
    <span class="truncate muted progress">
      {text.progress({ time: formatTime(record.trace.time, 1e6), slices: record.trace.sliceCount })}
    </span>
  {:else if session.error}
    <ToneIcon tone="danger" />
    <strong>{text.empty.failed}</strong>
    <span class="truncate muted" title={session.error}>{session.error}</span>
  {:else if verdict && roundRobin}
    {#if outcome}
      <span
        class={['badge', !shown?.outdated && outcome.tone]}
        title={withoutBackticks(outcome.detail)}
      >
        {outcome.headline}
      </span>
    {/if}
    <span class={['row', { faded: shown?.outdated }]}><ToneIcon tone={verdict.tone} /></span>
    <strong class="truncate" role="status">{verdict.headline}</strong>
    <span class="truncate muted detail" title={withoutBackticks(verdict.detail)}>
      {#if verdict.tone === 'success'}
        {text.inBrief({ ...roundRobin, wait: formatDuration(roundRobin.longestWait) })}
      {:else}
        <RichText text={verdict.detail} />
      {/if}
    </span>
    {#if breach}
      <button class="link" onclick={() => session.reveal(breach.time, breach.cpu)}>
        {text.showWhere}
      </button>
    {/if}
  {:else}
    <strong>{text.title}</strong>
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

  .detail {
    flex: 1 1 0;
    max-width: max-content;
  }

  .old {
    display: inline-flex;
    align-items: center;
    gap: 4px;
  }

  .faded {
    filter: grayscale(1);
  }

  .progress {
    font-variant-numeric: tabular-nums;
  }
</style>
