<!-- The axis and the lanes. The painter draws them; this only hands it the pointer and the size. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { AXIS_HEIGHT, rowAt } from '../../../src-shared/paint/layout';
  import { flagAt } from '../../../src-shared/paint/flags';
  import { paintTimeline, placedFlags } from '../../../src-shared/paint/timeline';
  import { describe, describeFlag, describeValue, inOneLine } from './describe';
  import { language } from '../../state/language.svelte';
  import { attachGestures } from './gestures';
  import Overlay from './Overlay.svelte';
  import Painting from '../../common/Painting.svelte';
  import type { LaneArea } from './lane-area.svelte';
  import Tooltip from './Tooltip.svelte';

  let { area, onInspect }: { area: LaneArea; onInspect: () => void } = $props();
  const { session } = $derived(area);
  const { viewport } = $derived(session);
  let scroller = $state<HTMLElement>()!;
  let element: HTMLElement;
  let byKeyboard = $state(false);

  const pointed = $derived.by(() => {
    const { pointer, target, valueTarget } = area;
    const placed = pointer && flagAt(placedFlags(area.plot), pointer);
    if (placed) return describeFlag(placed.flag);
    return valueTarget ? describeValue(valueTarget) : target && describe(target);
  });
  const selected = $derived(area.selection && describe(area.selection));
  const pointedPid = $derived(area.target && !area.target.mark ? (pointed?.pid ?? null) : null);
  const namedLane = $derived(
    area.pointer && area.pointer.x < area.scale.left
      ? rowAt(area.layout, area.pointer.y)?.lane
      : null,
  );

  /** The tooltip follows the pointer, or else the selection while the keyboard moves that. */
  const tooltip = $derived.by(() => {
    const { pointer, selection, scale } = area;
    if (byKeyboard && selected && selection && scale.shows(selection.time)) {
      const y = selection.row.y + selection.row.height - 14;
      return { description: selected, x: scale.x(selection.time), y };
    }
    return pointer && pointed && { description: pointed, ...pointer };
  });

  $effect(() => {
    const pid = namedLane?.kind === 'thread' ? namedLane.pid : pointedPid;
    viewport.hovered = pid === null || byKeyboard ? null : { pid };
  });

  $effect(() => {
    void [session.cursor, viewport.lanes];
    untrack(() => area.selection && scroller.scrollBy(0, area.scrollNeededFor(area.selection.row)));
  });

  $effect(() => {
    area.scroll = 0;
    area.pointer = null;
    attachGestures(element, area, (y) => scroller.scrollBy(0, y));
  });

  function onpointermove({ clientX, clientY }: PointerEvent): void {
    const { left, top } = element.getBoundingClientRect();
    area.pointer = { x: clientX - left, y: clientY - top };
    byKeyboard = false;
  }

  function onclick(event: MouseEvent): void {
    if ((event.target as Element).closest('button') || event.shiftKey) return;
    const { target, valueTarget } = area;
    if (valueTarget) {
      const { time, cpu } = valueTarget.row.history.changes[valueTarget.index];
      session.point(area.runOf(valueTarget.row.record), time, { cpu });
    } else if (target) area.select(target.row, target.time);
    else if (namedLane?.kind === 'thread') viewport.togglePin(namedLane.pid);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (/^(Arrow|[,.]$)/.test(event.key)) byKeyboard = true;
    if (event.key === 'Enter' && event.target === element && session.cursor) onInspect();
  }
</script>

<div
  class="scroller"
  bind:this={scroller}
  bind:clientWidth={area.width}
  bind:clientHeight={area.height}
  onscroll={({ currentTarget }) => (area.scroll = currentTarget.scrollTop)}
>
  <div style:height="{Math.max(area.height, area.layout.contentHeight)}px">
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      bind:this={element}
      class="lanes"
      class:dragging={area.dragging}
      class:on-axis={area.pointer && area.pointer.y < AXIS_HEIGHT}
      role="application"
      aria-roledescription={language.text.timeline.title}
      aria-label={language.text.timeline.lanesLabel[area.kind]}
      tabindex="0"
      {onpointermove}
      {onclick}
      {onkeydown}
      onpointerdown={onpointermove}
      onpointerleave={() => (area.pointer = null)}
      onblur={() => (byKeyboard = false)}
      ondblclick={() => (area.target || area.valueTarget) && onInspect()}
    >
      <Painting
        width={area.width}
        height={area.height}
        paint={(surface, theme) =>
          paintTimeline(surface, {
            ...area.plot,
            theme,
            spotlight: viewport.spotlight,
            covered: area.cursorLabel,
          })}
      />
      <Overlay {area} />
    </div>
  </div>
</div>
{#if tooltip}
  {@const { left, top } = scroller.getBoundingClientRect()}
  <Tooltip description={tooltip.description} x={left + tooltip.x} y={top + tooltip.y} />
{/if}
<p class="visually-hidden" role="status">{selected && inOneLine(selected)}</p>

<style>
  .scroller {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
  }

  .lanes {
    position: sticky;
    top: 0;
    overflow: hidden;
    outline-offset: -2px;
    touch-action: none;
    user-select: none;
  }

  .dragging {
    cursor: grabbing;
  }

  .on-axis {
    cursor: col-resize;
  }
</style>
