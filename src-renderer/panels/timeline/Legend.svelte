<!-- What colours and shapes mean. A pid picks out its thread, and a mark can be switched off. -->
<script lang="ts">
  import {
    barKeys,
    KEY_SIZE,
    markKeys,
    paintKey,
    pidsOf,
    type LegendKey,
  } from '../../../src-shared/paint/legend';
  import type { LaneKind } from '../../../src-shared/trace/lane';
  import { formatCount } from '../../../src-shared/trace/time';
  import { moveFocus } from '../../common/roving-focus';
  import PidChip from '../../common/PidChip.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import Painting from '../../common/Painting.svelte';

  const MOST_PIDS = 20;

  let { session, kinds }: { session: RunSession; kinds: LaneKind[] } = $props();
  const { viewport } = $derived(session);
  const traces = $derived(session.stacked.map(({ trace }) => trace));
  const pids = $derived(pidsOf(traces));
</script>

{#snippet sample(key: LegendKey)}
  <Painting
    width={KEY_SIZE}
    height={KEY_SIZE}
    paint={(surface, theme) => paintKey(surface, theme, key, [0, 0])}
  />
  {key.label}
{/snippet}

<div class="legend muted">
  {#if !kinds.includes('thread')}
    <div
      class="pids"
      role="toolbar"
      aria-label="Pick out a thread"
      tabindex="-1"
      onkeydown={(event) => moveFocus(event, 'horizontal')}
    >
      <span class="key">pid</span>
      {#each pids.slice(0, MOST_PIDS) as pid, index (pid)}
        <button
          aria-label="pid {pid}"
          aria-pressed={viewport.pinnedPid === pid}
          tabindex={index === 0 ? 0 : -1}
          onclick={() => viewport.togglePin(pid)}
          onpointerenter={() => (viewport.hovered = { pid })}
          onpointerleave={() => (viewport.hovered = null)}
        >
          <PidChip {pid} />
        </button>
      {/each}
      {#if pids.length > MOST_PIDS}<span class="key">
          +{formatCount(pids.length - MOST_PIDS)}
        </span>{/if}
    </div>
  {/if}
  {#each barKeys(traces, kinds) as key (key.label)}
    <span class="key">{@render sample(key)}</span>
  {/each}
  <div
    class="marks"
    role="toolbar"
    aria-label="Marks"
    tabindex="-1"
    onkeydown={(event) => moveFocus(event, 'horizontal')}
  >
    {#each markKeys(traces, viewport.range) as key, index (key.mark)}
      {@const shown = viewport.marks.includes(key.mark)}
      <button
        class="key"
        aria-pressed={shown}
        title="{formatCount(key.count)} in view. Click to {shown ? 'hide' : 'show'} them."
        tabindex={index === 0 ? 0 : -1}
        onclick={() => viewport.toggleMark(key.mark)}
      >
        {@render sample(key)}
      </button>
    {/each}
  </div>
</div>

<style>
  .legend,
  .pids,
  .marks,
  .key {
    display: flex;
    align-items: center;
  }

  .legend {
    flex: 1;
    flex-wrap: wrap;
    gap: 0 4px;
    font-size: 11px;
  }

  .pids {
    gap: 2px;
    margin-right: 4px;
  }

  .pids button {
    display: flex;
    border-radius: 3px;
    outline-offset: 0;
  }

  .pids button[aria-pressed='true'] {
    box-shadow:
      0 0 0 1px var(--surface),
      0 0 0 2.5px var(--text);
  }

  .marks {
    margin-left: auto;
  }

  .key {
    gap: 3px;
    height: 24px;
    padding: 0 4px;
    border-radius: 4px;
    white-space: nowrap;
  }

  .marks button:hover {
    background: var(--surface-hover);
  }

  .marks button[aria-pressed='false'] {
    text-decoration: line-through;
  }

  .marks button[aria-pressed='false'] :global(canvas) {
    opacity: 0.25;
  }
</style>
