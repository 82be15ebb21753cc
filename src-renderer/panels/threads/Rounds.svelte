<!-- The order of dispatch. Under round-robin on one CPU, every round holds every thread. -->
<script lang="ts">
  import type { Slice } from '../../../src-shared/trace/slices';
  import { rounds, type Round } from '../../../src-shared/trace/rounds';
  import { formatTime, type TimeRange } from '../../../src-shared/trace/time';
  import { moveFocus } from '../../common/roving-focus';
  import PidChip from '../../common/PidChip.svelte';
  import { language } from '../../state/language.svelte';
  import type { Run, RunSession } from '../../state/run-session.svelte';

  const SLICES_IN_PAGE = 600;

  let { session, run, range }: { session: RunSession; run: Run; range: TimeRange | null } =
    $props();
  const text = $derived(language.text.threads);
  let pages = $state(1);

  const listed = $derived.by(() => {
    const list: Round[] = [];
    let room = pages * SLICES_IN_PAGE;
    for (const { number, slices } of rounds(run.trace, range)) {
      if (room <= 0) return { list, more: true };
      list.push({ number, slices: slices.slice(0, SLICES_IN_PAGE) });
      room -= slices.length;
    }
    return { list, more: false };
  });

  function holds(slice: Slice, moment?: { time: number; cpu: number } | null): boolean {
    return slice.cpu === moment?.cpu && moment.time >= slice.start && moment.time < slice.end;
  }
</script>

<div
  class="rounds small"
  role="toolbar"
  aria-label={text.order}
  tabindex="-1"
  onkeydown={(event) => moveFocus(event, 'both')}
  onpointerleave={() => (session.viewport.hovered = null)}
>
  {#each listed.list as { number, slices }, index (number)}
    <span class="muted">{number}</span>
    <div class="turns" role="group" aria-label={language.words.text.figures.round({ number })}>
      {#each slices as slice, turn (turn)}
        {@const { pid, cpu, start, end } = slice}
        {@const breaks = holds(slice, run.summary?.roundRobin.breach)}
        <button
          class:breaks
          aria-current={holds(slice, session.cursor)}
          title={(breaks ? text.breakingTurn : text.turn)(slice)}
          tabindex={index + turn === 0 ? 0 : -1}
          onclick={() => session.reveal((start + end) / 2, cpu, run)}
          onpointerenter={() => (session.viewport.hovered = { pid, time: start })}
        >
          <PidChip {pid} />
        </button>
      {/each}
    </div>
    <span class="muted">{formatTime(slices[0].start, 1e6)}</span>
  {/each}
  {#if listed.more}<button class="link more" onclick={() => pages++}>
      {text.laterRounds}
    </button>{/if}
</div>

<style>
  .rounds {
    display: grid;
    grid-template-columns: auto 1fr auto;
    gap: 4px 10px;
    padding: 8px 12px;
    font-variant-numeric: tabular-nums;
    line-height: 16px;
  }

  span {
    font-size: 11px;
    text-align: right;
  }

  .turns {
    display: flex;
    flex-wrap: wrap;
    gap: 3px;
  }

  .turns button {
    display: flex;
    border-radius: 3px;
    outline-offset: 0;
  }

  .breaks {
    box-shadow:
      0 0 0 1px var(--surface),
      0 0 0 3px var(--warning);
  }

  [aria-current='true'] {
    box-shadow:
      0 0 0 1px var(--surface),
      0 0 0 3px var(--text);
  }

  .more {
    grid-column: 2;
  }
</style>
