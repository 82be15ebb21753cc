<!-- The machine at the timeline's cursor, with steps forward and back. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import ChevronsLeft from '@lucide/svelte/icons/chevrons-left';
  import ChevronsRight from '@lucide/svelte/icons/chevrons-right';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import { untrack } from 'svelte';
  import { formatTime } from '../../../src-shared/trace/time';
  import EmptyState from '../../common/EmptyState.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import RunBadge from '../../common/RunBadge.svelte';
  import { Inspector } from '../../state/inspector.svelte';
  import Machine from './Machine.svelte';

  const STEPPERS = [
    {
      by: 'event',
      hint: 'A trap, a return from one, or a context switch',
      icons: [ChevronsLeft, ChevronsRight],
    },
    {
      by: 'instruction',
      hint: 'One instruction of the chosen CPU',
      icons: [ChevronLeft, ChevronRight],
    },
  ] as const;

  let { session }: { session: RunSession } = $props();
  const inspector = $derived(new Inspector(session));
  const { cursor, focused } = $derived(session);
  const { shown, task } = $derived(inspector);
  let height = $state(0);

  // A hidden tab has no height, and then asks for no replays.
  $effect(() => {
    if (cursor && height > 0) untrack(() => inspector.refresh());
  });

  function onkeydown(event: KeyboardEvent): void {
    const direction = ({ ArrowLeft: -1, ArrowRight: 1 } as const)[event.key];
    if (!direction || !cursor) return;
    event.preventDefault();
    inspector.step(event.shiftKey ? 'event' : 'instruction', direction);
  }
</script>

<!-- svelte-ignore a11y_no_static_element_interactions -->
<div class="inspector" bind:clientHeight={height} {onkeydown}>
  {#if !cursor || !focused}
    <EmptyState
      icon={ScanSearch}
      title="Stop time anywhere"
      text="Click a moment in the timeline, or a line in the console, to see every register and thread just then. From there you can step forward and back."
    />
  {:else}
    <div class="bar small">
      <RunBadge {session} />
      <strong class="time truncate">{formatTime(cursor.time, 1)}</strong>
      <span class="spacer row">
        {#if task.busy}<Spinner />{/if}
      </span>
      {#each STEPPERS as { by, hint, icons: [Back, Forward] } (by)}
        {@const shift = by === 'event' ? 'Shift+' : ''}
        <div class="stepper" title={hint}>
          <button
            class="button quiet small icon"
            aria-label="Previous {by}"
            title="Previous {by} ({shift}←)"
            onclick={() => inspector.step(by, -1)}
          >
            <Back size={15} />
          </button>
          <span class="muted">{by}</span>
          <button
            class="button quiet small icon"
            aria-label="Next {by}"
            title="Next {by} ({shift}→)"
            onclick={() => inspector.step(by, 1)}
          >
            <Forward size={15} />
          </button>
        </div>
      {/each}
    </div>
    {#if task.error}
      <EmptyState
        icon={CircleX}
        tone="danger"
        title="This moment cannot be inspected"
        text={task.error}
      />
    {:else if shown}
      <div class="body" aria-busy={task.busy}>
        <Machine
          now={shown.now}
          before={shown.before}
          cpu={cursor.cpu}
          onChooseCpu={(cpu) => session.point(focused, cursor.time, { cpu })}
        />
      </div>
    {:else}
      <EmptyState title="Going back to that moment…" />
    {/if}
  {/if}
</div>

<style>
  .inspector {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .time {
    padding-left: 4px;
    font-variant-numeric: tabular-nums;
  }

  .stepper {
    display: flex;
    align-items: center;
    gap: 2px;
    border: 1px solid var(--border-strong);
    border-radius: 7px;
  }

  .body {
    flex: 1;
    min-height: 0;
    overflow: auto;
  }
</style>
