<script lang="ts">
  import ChartGantt from '@lucide/svelte/icons/chart-no-axes-gantt';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import type { ComponentProps } from 'svelte';
  import { lanesHeight } from '../../../src-shared/paint/layout';
  import { overviewShare } from '../../../src-shared/paint/overview';
  import { formatTime } from '../../../src-shared/trace/time';
  import EmptyState from '../../common/EmptyState.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import Controls from './Controls.svelte';
  import { pressKey } from './keys';
  import KeysDialog from './KeysDialog.svelte';
  import { LaneArea } from './lane-area.svelte';
  import Lanes from './Lanes.svelte';
  import Legend from './Legend.svelte';
  import Overview from './Overview.svelte';
  import Totals from './Totals.svelte';
  import Verdict from './Verdict.svelte';
  import Waiting from './Waiting.svelte';

  /** More compact lanes than fit in this height scroll. */
  const TALLEST_COMPACT_LANES = 190;

  interface Props {
    session: RunSession;
    /** One thin lane for each CPU, and nothing else. The panel then sets its own height. */
    compact?: boolean;
    onInspect: () => void;
  }

  let { session, compact = false, onInspect }: Props = $props();
  const { presenter } = getLab();
  const area = $derived(new LaneArea(session, presenter, () => compact));
  const { record, viewport } = $derived(session);
  const text = $derived(language.text.timeline);
  const shown = $derived(record && presenter.of(record));
  const drawable = $derived(session.stacked.some(({ trace }) => trace.sliceCount > 0));
  const wanted = $derived(lanesHeight(area.runs, area.kind, { compact }));
  const endsEarlyAt = $derived(record?.summary?.timelineEndsAt);
  let panel: HTMLElement;
  let height = $state(0);
  let helping = $state(false);

  const empty = $derived.by((): ComponentProps<typeof EmptyState> => {
    const { empty } = text;
    const summary = shown?.run.summary;
    if (session.starting && !session.running) return { icon: Hourglass, title: empty.building };
    if (!record) return { icon: ChartGantt, title: empty.nothing, text: empty.nothingHint };
    if (record.error)
      return { icon: CircleX, tone: 'danger', title: empty.failed, text: record.error };
    if (!summary) return { icon: Hourglass, title: empty.booting, text: empty.bootingHint };
    if (summary.noTimeline)
      return { icon: ChartGantt, title: empty.noTimeline, text: summary.noTimeline };
    return { icon: ChartGantt, title: empty.noThread, text: summary.explanation };
  });

  /** Letters work wherever the panel has the focus or the pointer, unless they are being typed. */
  function isForTimeline(event: KeyboardEvent): boolean {
    const { key, ctrlKey, metaKey, altKey } = event;
    // The editor is in a shadow root, which `event.target` stops short of.
    const [target] = event.composedPath();
    if (ctrlKey || metaKey || altKey || !(target instanceof HTMLElement)) return false;
    if (document.querySelector('dialog[open], [role=menu]')) return false;
    if (target === document.body || target.role === 'application') return true;
    if (target.isContentEditable || target.closest('input, select, textarea')) return false;
    const isControlKey = key === ' ' || (key.length > 1 && key !== 'Escape');
    return !isControlKey && (panel.contains(target) || panel.matches(':hover'));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented || !isForTimeline(event)) return;
    if (event.key === '?') helping = true;
    else if (!pressKey(area, event.key)) return;
    event.preventDefault();
  }
</script>

<svelte:window {onkeydown} />

<section bind:this={panel} aria-label={text.title} class:compact>
  <div class="bar small">
    <Verdict {session} {shown} />
    <Controls {area} onHelp={() => (helping = true)} />
  </div>
  {#if drawable}
    <div
      class="picture"
      class:old={shown?.outdated}
      style:height={compact ? `${Math.min(wanted, TALLEST_COMPACT_LANES)}px` : undefined}
      bind:clientHeight={height}
    >
      {#if !compact}<Overview {area} height={overviewShare(area.runs, height, wanted)} />{/if}
      <Lanes {area} {onInspect} />
    </div>
    {#if endsEarlyAt !== undefined && !compact}
      <p class="footer small muted">
        {language.words.text.figures.endsEarly({ time: formatTime(endsEarlyAt, 1e6) })}
      </p>
    {/if}
    {#if viewport.measured}
      <div class="footer"><Totals {session} range={viewport.measured} /></div>
    {:else if !compact}
      <div class="footer"><Waiting {area} /><Legend {area} /></div>
    {/if}
  {:else if compact}
    <p class="brief small muted truncate">{empty.title}</p>
  {:else}
    <EmptyState {...empty} />
  {/if}
</section>
{#if helping}<KeysDialog onClose={() => (helping = false)} />{/if}

<style>
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
    height: 100%;
    overflow: hidden;
    container-type: inline-size;
  }

  .picture {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  .compact .picture {
    flex: none;
  }

  .compact .bar {
    min-height: 28px;
    border-bottom: 0;
  }

  .old :global(canvas) {
    opacity: 0.55;
    filter: saturate(0.35);
  }

  .brief {
    padding: 0 12px 8px;
  }

  .footer {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    min-height: 27px;
    padding: 0 8px;
    border-top: 1px solid var(--border);
  }
</style>
