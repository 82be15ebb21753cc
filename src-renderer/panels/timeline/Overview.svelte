<!-- The whole run with a row for each thread, and a frame around the part that the lanes show. -->
<script lang="ts">
  import { brushX, pointer, select, type D3BrushEvent } from 'd3';
  import {
    FUNNEL_HEIGHT,
    layOutOverview,
    overviewFlags,
    overviewThreadAt,
    paintOverview,
    paintWindow,
    windowOn,
  } from '../../../src-shared/paint/overview';
  import { TimeScale } from '../../../src-shared/paint/time-scale';
  import { formatTime } from '../../../src-shared/trace/time';
  import Painting from '../../common/Painting.svelte';
  import { language } from '../../state/language.svelte';
  import { describeFlag, describeThread } from './describe';
  import FlagButton from './FlagButton.svelte';
  import { flagAt } from '../../../src-shared/paint/flags';
  import type { LaneArea } from './lane-area.svelte';
  import Tooltip from './Tooltip.svelte';

  /** However far the lanes are zoomed in, the frame stays wide enough to take hold of. */
  const NARROWEST_BRUSH = 8;

  let { area, height }: { area: LaneArea; height: number } = $props();
  const { session, width } = $derived(area);
  const { viewport } = $derived(session);
  let group: SVGGElement;
  let brushing = $state(false);
  let point = $state.raw<{ x: number; y: number; clientX: number; clientY: number } | null>(null);

  const layout = $derived(layOutOverview(area.presented, { x: 0, y: 0, width, height }));
  const overview = $derived({ layout, range: viewport.whole, words: language.words });
  const scale = $derived(TimeScale.of(overview));
  const flags = $derived(layout.bands.flatMap((band) => overviewFlags(overview, band)));
  const brushed = $derived(
    viewport.zoomed ? windowOn(scale, viewport.range, NARROWEST_BRUSH) : null,
  );
  const thread = $derived(point && !brushing ? overviewThreadAt(layout, point.y) : undefined);
  const namedPid = $derived(thread && point && point.x < scale.left ? thread.pid : null);
  const pointed = $derived.by(() => {
    if (!point || namedPid !== null) return null;
    const placed = flagAt(flags, point);
    return placed
      ? describeFlag(placed.flag)
      : thread && describeThread(thread, scale.time(point.x));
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

  function onpointermove({ clientX, clientY, currentTarget }: PointerEvent): void {
    const { left, top } = (currentTarget as HTMLElement).getBoundingClientRect();
    point = { x: clientX - left, y: clientY - top, clientX, clientY };
  }

  const brush = brushX().handleSize(4).on('start brush end', onBrush);

  $effect(() => {
    const right = Math.max(scale.left, scale.right);
    // prettier-ignore
    select(group).call(brush.extent([[scale.left, 0], [right, Math.max(0, height - FUNNEL_HEIGHT)]]));
  });

  $effect(() => {
    if (!brushing) brush.move(select(group), brushed);
  });

  $effect(() => {
    if (namedPid === null) return;
    viewport.hovered = { pid: namedPid };
    return () => (viewport.hovered = null);
  });
</script>

<!-- The keyboard does all this on the lanes, and in the table of threads. -->
<!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
<div
  class="overview"
  class:on-name={namedPid !== null}
  {onpointermove}
  onpointerleave={() => (point = null)}
  onclick={() => namedPid !== null && viewport.togglePin(namedPid)}
  ondblclick={() => namedPid === null && viewport.showAll()}
>
  <div
    role="img"
    aria-label={language.text.timeline.overviewLabel({
      from: formatTime(viewport.range.start),
      to: formatTime(viewport.range.end),
    })}
  >
    <Painting
      {width}
      {height}
      paint={(surface, theme) =>
        paintOverview(surface, { ...overview, theme, spotlight: viewport.spotlight })}
    />
    <!-- The frame has a canvas of its own, so that moving it does not repaint the rows. -->
    <div class="layer">
      <Painting
        {width}
        {height}
        paint={(surface, theme) =>
          viewport.zoomed && paintWindow(surface, { ...overview, theme }, viewport.range)}
      />
    </div>
    <svg class="layer" {width} {height}>
      {#if session.cursor && scale.shows(session.cursor.time)}
        {@const y = layout.bands[0].y}
        <rect
          class="cursor"
          x={scale.x(session.cursor.time)}
          {y}
          width="1"
          height={Math.max(0, height - FUNNEL_HEIGHT - y)}
        />
      {/if}
      <g bind:this={group}></g>
    </svg>
  </div>
  <!-- A flag that the lanes show has its button there. -->
  {#each flags.filter(({ flag }) => !area.scale.shows(flag.time)) as placed, index (index)}
    <FlagButton {area} {placed} record={placed.record} />
  {/each}
</div>
{#if point && pointed}<Tooltip description={pointed} x={point.clientX} y={point.clientY} />{/if}

<style>
  .overview {
    position: relative;
    flex: none;
    overflow: hidden;
  }

  .on-name {
    cursor: pointer;
  }

  .layer {
    position: absolute;
    top: 0;
  }

  .cursor {
    fill: var(--text);
  }

  g :global(.selection) {
    fill-opacity: 0;
    stroke: none;
  }
</style>
