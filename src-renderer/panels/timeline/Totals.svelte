<!-- Who had the CPUs between the two markers. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { rangeTotals } from '../../../src-shared/trace/statistics';
  import { durationOf, formatDuration, type TimeRange } from '../../../src-shared/trace/time';
  import PidChip from '../../common/PidChip.svelte';
  import { language } from '../../state/language.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import RunBadge from '../../common/RunBadge.svelte';

  const MOST_THREADS = 64;

  let { session, range }: { session: RunSession; range: TimeRange } = $props();
  const text = $derived(language.text.timeline);
  const { figures } = $derived(language.words.text);
  const totals = $derived(rangeTotals(session.focused!.trace, range));
  const ran = $derived(totals.threads.filter(({ running }) => running > 0).slice(0, MOST_THREADS));
</script>

<strong class="small">{text.measured({ duration: formatDuration(durationOf(range)) })}</strong>
<RunBadge {session} />
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<ul class="plain-list row" aria-label={text.measuredTimes} tabindex="0">
  {#each ran as { pid, running } (pid)}
    <li><PidChip {pid} /> {formatDuration(running)}</li>
  {/each}
  <li><span class="muted">{figures.schedulerGap}</span> {formatDuration(totals.scheduler)}</li>
  <li><span class="muted">{figures.idleGap}</span> {formatDuration(totals.idle)}</li>
</ul>
<button class="button quiet small" onclick={() => session.viewport.frame(range)}>
  {text.zoomToMeasured}
</button>
<button
  class="button quiet small icon"
  aria-label={text.clearMeasured}
  onclick={() => (session.viewport.measured = null)}
>
  <X size={14} />
</button>

<style>
  strong {
    margin: 0 6px 0 4px;
    color: var(--accent);
    white-space: nowrap;
  }

  ul {
    flex: 1;
    gap: 10px;
    overflow: auto hidden;
    font-size: 11px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
    mask: linear-gradient(to left, transparent, black 24px);
    scrollbar-width: none;
  }

  li:last-child {
    padding-right: 24px;
  }
</style>
