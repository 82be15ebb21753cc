<!-- Who waits for a CPU at the cursor, or else at the right edge of the lanes. -->
<script lang="ts">
  import { waitingAt } from '../../../src-shared/trace/rounds';
  import { formatCount } from '../../../src-shared/trace/time';
  import PidChip from '../../common/PidChip.svelte';
  import { moveFocus } from '../../common/roving-focus';
  import { language } from '../../state/language.svelte';
  import type { LaneArea } from './lane-area.svelte';

  const MOST_PIDS = 16;

  let { area }: { area: LaneArea } = $props();
  const { viewport, cursor, focused } = $derived(area.session);
  const text = $derived(language.text.timeline);
  const atCursor = $derived(cursor !== null && area.scale.shows(cursor.time));
  const waiting = $derived(
    focused ? waitingAt(focused.trace, atCursor ? cursor!.time : viewport.range.end) : [],
  );
</script>

<div class="waiting">
  {#if waiting.length > 0}
    <div
      role="toolbar"
      aria-label={text.waiting}
      title={atCursor ? text.waitingAtCursor : text.waitingAtEdge}
      tabindex="-1"
      onkeydown={(event) => moveFocus(event, 'horizontal')}
    >
      <span>{text.waiting}</span>
      {#each waiting.slice(0, MOST_PIDS) as { pid }, index (index)}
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
      {#if waiting.length > MOST_PIDS}<span>+{formatCount(waiting.length - MOST_PIDS)}</span>{/if}
    </div>
  {/if}
</div>

<style>
  .waiting {
    flex: 1;
    min-width: 0;
    overflow: hidden;
    font-size: 11px;
    white-space: nowrap;
    mask: linear-gradient(to left, transparent, black 12px);
  }

  [role='toolbar'] {
    display: flex;
    align-items: center;
    gap: 2px;
    height: 24px;
  }

  span {
    padding: 0 4px;
  }

  button {
    display: flex;
    border-radius: 3px;
    outline-offset: 0;
  }

  button[aria-pressed='true'] {
    box-shadow:
      0 0 0 1px var(--surface),
      0 0 0 2.5px var(--text);
  }
</style>
