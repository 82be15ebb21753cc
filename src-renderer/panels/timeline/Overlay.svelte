<!-- What lies over the painted lanes and is no part of a figure: cursor, selection, measurement. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { FLAG_RADIUS } from '../../../src-shared/paint/flags';
  import { AXIS_HEIGHT, barOf } from '../../../src-shared/paint/layout';
  import { placedFlags } from '../../../src-shared/paint/timeline';
  import { durationOf, formatDuration, type TimeRange } from '../../../src-shared/trace/time';
  import { language } from '../../state/language.svelte';
  import FlagButton from './FlagButton.svelte';
  import type { LaneArea } from './lane-area.svelte';

  let { area }: { area: LaneArea } = $props();
  const { session, scale, selection, cursorLabel } = $derived(area);
  const { measured, hovered } = $derived(session.viewport);

  function across({ start, end }: TimeRange): { left: string; width: string } | null {
    if (end < scale.range.start || start > scale.range.end) return null;
    return { left: `${scale.x(start)}px`, width: `${scale.x(end) - scale.x(start)}px` };
  }

  const slice = $derived(selection?.slice && across(selection.slice));
  const flags = $derived(placedFlags(area.plot));
  const band = $derived(measured && across(measured));
</script>

{#if selection && slice && selection.row.y >= AXIS_HEIGHT}
  {@const bar = barOf(selection.row)}
  <div
    class="slice"
    style:left={slice.left}
    style:width={slice.width}
    style:top="{bar.y}px"
    style:height="{bar.height}px"
  ></div>
{/if}

{#if hovered?.time !== undefined && scale.shows(hovered.time)}
  <div class="line ghost" style:left="{scale.x(hovered.time)}px"></div>
{/if}

{#if session.cursor && cursorLabel}
  {@const x = scale.x(session.cursor.time)}
  <div
    class="line"
    class:flagged={flags.some(({ centre }) => Math.abs(centre[0] - x) < FLAG_RADIUS)}
    style:left="{x}px"
  ></div>
  <span class="pill time" style:left="{cursorLabel.x}px">{cursorLabel.text}</span>
{/if}

{#if measured && band}
  <div
    class="band"
    class:from-a={scale.shows(measured.start)}
    class:to-b={scale.shows(measured.end)}
    style:left={band.left}
    style:width={band.width}
  >
    <span class="pill">{formatDuration(durationOf(measured))}</span>
  </div>
{/if}

{#each flags as placed, index (index)}
  <FlagButton {area} {placed} record={placed.band.record} />
{/each}

{#each area.layout.bands.flatMap((band) => band.valueRows) as { history, y, height } (history.id)}
  {@const label = language.text.timeline.removeLane({ name: history.label })}
  {#if y >= AXIS_HEIGHT}
    <button
      class="remove muted"
      style:top="{y}px"
      style:height="{height}px"
      aria-label={label}
      title={label}
      onclick={() => session.viewport.annotations.removeLane(history.id)}
    >
      <X size={12} />
    </button>
  {/if}
{/each}

<style>
  div,
  .time,
  .remove {
    position: absolute;
  }

  div,
  span {
    pointer-events: none;
  }

  .slice {
    border-radius: 2px;
    box-shadow:
      0 0 0 1px var(--surface),
      0 0 0 3px var(--text);
  }

  .line {
    inset-block: 15px 0;
    width: 1px;
    background: var(--text);
    box-shadow: 0 0 0 1px color-mix(in srgb, var(--surface) 60%, transparent);
  }

  .flagged {
    top: 28px;
  }

  .ghost {
    background: var(--accent);
  }

  .pill {
    padding: 0 6px;
    border-radius: 4px;
    background: var(--accent-fill);
    box-shadow: 0 0 0 2px var(--surface);
    color: var(--on-accent);
    font: 500 11px / 17px var(--font-ui);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  .time {
    top: 0;
    background: var(--text);
    box-shadow: none;
    line-height: 15px;
    color: var(--surface);
    translate: -50%;
  }

  .band {
    inset-block: 1px 0;
    display: flex;
    align-items: start;
    justify-content: center;
    background: color-mix(in srgb, var(--accent) 14%, transparent);
  }

  .from-a {
    border-left: 1px solid var(--accent);
  }

  .to-b {
    border-right: 1px solid var(--accent);
  }

  .from-a::before,
  .to-b::after {
    position: absolute;
    width: 14px;
    background: var(--accent-fill);
    color: var(--on-accent);
    font: 600 10px / 17px var(--font-ui);
    text-align: center;
  }

  .from-a::before {
    content: 'A';
    right: 100%;
    border-radius: 4px 0 0 4px;
  }

  .to-b::after {
    content: 'B';
    left: 100%;
    border-radius: 0 4px 4px 0;
  }

  .remove {
    right: 0;
    display: grid;
    place-items: center;
    width: 16px;
    outline-offset: -2px;
  }

  .remove:hover {
    color: var(--text);
  }
</style>
