<script lang="ts">
  import ChartGantt from '@lucide/svelte/icons/chart-no-axes-gantt';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import EmptyState from '../../common/EmptyState.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import Controls from './Controls.svelte';
  import { pressKey } from './keys';
  import KeysDialog from './KeysDialog.svelte';
  import Lanes from './Lanes.svelte';
  import Legend from './Legend.svelte';
  import Overview from './Overview.svelte';
  import { Stage } from './stage.svelte';
  import Totals from './Totals.svelte';
  import Verdict from './Verdict.svelte';

  let { session, onInspect }: { session: RunSession; onInspect: () => void } = $props();
  const stage = $derived(new Stage(session));
  const { record, viewport } = $derived(session);
  const drawable = $derived(session.stacked.some(({ trace }) => trace.sliceCount > 0));
  let panel: HTMLElement;
  let helping = $state(false);

  /** Letters work wherever the panel has the focus or the pointer, unless they are being typed. */
  function isForTimeline(event: KeyboardEvent): boolean {
    const { key, ctrlKey, metaKey, altKey } = event;
    // The editor is in a shadow root, which `event.target` stops short of.
    const [target] = event.composedPath();
    if (ctrlKey || metaKey || altKey || !(target instanceof HTMLElement)) return false;
    if (document.querySelector('dialog[open], :popover-open[role=menu]')) return false;
    if (target === document.body || target.role === 'application') return true;
    if (target.isContentEditable || target.closest('input, select, textarea')) return false;
    const isControlKey = key === ' ' || (key.length > 1 && key !== 'Escape');
    return !isControlKey && (panel.contains(target) || panel.matches(':hover'));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented || !isForTimeline(event)) return;
    if (event.key === '?') helping = true;
    else if (!pressKey(stage, event.key)) return;
    event.preventDefault();
  }
</script>

<svelte:window {onkeydown} />

<section bind:this={panel} aria-label="Timeline">
  <div class="bar small">
    <Verdict {session} />
    <Controls {stage} onHelp={() => (helping = true)} />
  </div>
  {#if drawable}
    <Overview {stage} />
    <Lanes {stage} {onInspect} />
    <div class="footer">
      {#if viewport.measured}
        <Totals {session} range={viewport.measured} />
      {:else}
        <Legend {session} kinds={stage.layout.kinds} />
      {/if}
    </div>
  {:else if session.starting && !session.running}
    <EmptyState icon={Hourglass} title="Building the kernel…" />
  {:else if !record}
    <EmptyState
      icon={ChartGantt}
      title="Nothing has run yet"
      text="Press Run, or Run SMP, to see which thread has which CPU, and when."
    />
  {:else if record.error}
    <EmptyState icon={CircleX} tone="danger" title="The run could not go on" text={record.error} />
  {:else if !record.summary}
    <EmptyState
      icon={Hourglass}
      title="The kernel is booting"
      text="The timeline starts when the scheduler first runs a thread."
    />
  {:else if record.summary.noTimeline}
    <EmptyState
      icon={ChartGantt}
      title="This kernel has no timeline"
      text={record.summary.noTimeline}
    />
  {:else}
    <EmptyState
      icon={ChartGantt}
      title="The scheduler never ran a thread"
      text={record.summary.explanation}
    />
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
  }

  .footer {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    min-height: 29px;
    padding: 0 8px;
    border-top: 1px solid var(--border);
  }
</style>
