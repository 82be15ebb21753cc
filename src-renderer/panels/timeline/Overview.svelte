<!-- The whole run in miniature, with a brush over the part that the lanes show. -->
<script lang="ts">
  import { brushX, pointer, select, type D3BrushEvent } from 'd3';
  import { runName } from '../../../src-shared/paint/captions';
  import { TimeScale } from '../../../src-shared/paint/layout';
  import { paintOverview } from '../../../src-shared/paint/overview';
  import { formatTime } from '../../../src-shared/trace/time';
  import Painting from '../../common/Painting.svelte';
  import type { Stage } from './stage.svelte';

  const HEIGHT = 34;
  const NARROWEST_BRUSH = 8;

  let { stage }: { stage: Stage } = $props();
  const { session } = $derived(stage);
  const { viewport } = $derived(session);
  const left = $derived(stage.layout.plotLeft);
  const right = $derived(Math.max(left, stage.layout.plotRight));
  const scale = $derived(new TimeScale(viewport.whole, left, right));
  let group: SVGGElement;
  let brushing = $state(false);

  /** However far the view is zoomed in, the brush stays wide enough to take hold of. */
  const brushed = $derived.by((): [number, number] | null => {
    if (!viewport.zoomed) return null;
    const [from, to] = [scale.x(viewport.range.start), scale.x(viewport.range.end)];
    const padding = Math.max(0, NARROWEST_BRUSH - (to - from)) / 2;
    return [from - padding, to + padding];
  });

  function onBrush({ type, selection, sourceEvent, mode }: D3BrushEvent<unknown>): void {
    if (!sourceEvent) return;
    brushing = type !== 'end';
    if (type === 'end' && !selection) viewport.centre(scale.time(pointer(sourceEvent, group)[0]));
    if (type !== 'brush' || !selection) return;
    const [start, end] = (selection as [number, number]).map((x) => scale.time(x));
    if (mode === 'drag') viewport.centre((start + end) / 2);
    else if (end > start) viewport.show({ start, end });
  }

  const brush = brushX().handleSize(4).on('start brush end', onBrush);

  $effect(() => {
    select(group).call(
      brush.extent([
        [left, 0],
        [right, HEIGHT],
      ]),
    );
  });

  $effect(() => {
    if (!brushing) brush.move(select(group), brushed);
  });
</script>

<div
  class="overview"
  role="img"
  aria-label="Overview. The lanes show {formatTime(viewport.range.start)} to {formatTime(
    viewport.range.end,
  )}."
  ondblclick={() => viewport.showAll()}
>
  <span class="muted">{session.compared ? runName(1) : 'overview'}</span>
  <Painting
    width={stage.width}
    height={HEIGHT}
    paint={(surface, theme) =>
      paintOverview(surface, session.record!.trace, { scale, theme, y: 0, height: HEIGHT })}
  />
  <svg width={stage.width} height={HEIGHT}>
    {#if brushed}
      <rect class="shade" x={left} width={Math.max(0, brushed[0] - left)} height={HEIGHT} />
      <rect
        class="shade"
        x={brushed[1]}
        width={Math.max(0, right + 1 - brushed[1])}
        height={HEIGHT}
      />
    {/if}
    {#if session.cursor && scale.shows(session.cursor.time)}
      <rect class="cursor" x={scale.x(session.cursor.time)} width="1" height={HEIGHT} />
    {/if}
    <g bind:this={group}></g>
  </svg>
</div>

<style>
  .overview {
    position: relative;
    flex: none;
    padding: 3px 0;
    overflow: hidden;
    border-bottom: 1px solid var(--border);
    background: var(--surface-sunken);
  }

  span,
  svg {
    position: absolute;
    top: 3px;
    overflow: visible;
  }

  span {
    left: 12px;
    font-size: 10px;
    line-height: 34px;
  }

  .shade {
    fill: var(--surface-sunken);
    opacity: 0.65;
  }

  .cursor {
    fill: var(--text);
  }

  g :global(.selection) {
    rx: 3px;
    fill-opacity: 0;
    stroke: var(--accent);
    stroke-width: 1.5;
    shape-rendering: auto;
  }
</style>
