<!-- The axis and the lanes. The painter draws them; this only hands it the pointer and the size. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { AXIS_HEIGHT, rowAt } from '../../../src-shared/paint/layout';
  import { FLAG_RADIUS, paintTimeline, placedFlags } from '../../../src-shared/paint/timeline';
  import { asSentence, describe, describeFlag } from './describe';
  import { attachGestures } from './gestures';
  import Overlay from './Overlay.svelte';
  import Painting from '../../common/Painting.svelte';
  import type { Stage } from './stage.svelte';
  import Tooltip from './Tooltip.svelte';

  let { stage, onInspect }: { stage: Stage; onInspect: () => void } = $props();
  const { session } = $derived(stage);
  const { viewport } = $derived(session);
  let scroller = $state<HTMLElement>()!;
  let element: HTMLElement;
  let byKeyboard = $state(false);

  const pointed = $derived.by(() => {
    const { pointer, hit } = stage;
    const placed = placedFlags(stage.scene).find(
      ({ centre: [x, y] }) =>
        pointer && Math.hypot(x - pointer.x, y - pointer.y) <= FLAG_RADIUS + 2,
    );
    return placed ? describeFlag(placed.flag) : hit && describe(hit);
  });
  const selected = $derived(stage.selection && describe(stage.selection));
  const pointedPid = $derived(stage.hit && !stage.hit.mark ? (pointed?.pid ?? null) : null);
  const namedLane = $derived(
    stage.pointer && stage.pointer.x < stage.scale.left
      ? rowAt(stage.layout, stage.pointer.y)?.lane
      : null,
  );

  /** The tooltip follows the pointer, or else the selection while the keyboard moves that. */
  const tooltip = $derived.by(() => {
    const { pointer, selection, scale } = stage;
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
    untrack(
      () => stage.selection && scroller.scrollBy(0, stage.scrollNeededFor(stage.selection.row)),
    );
  });

  $effect(() => {
    stage.scroll = 0;
    stage.pointer = null;
    attachGestures(element, stage, (y) => scroller.scrollBy(0, y));
  });

  function onpointermove({ clientX, clientY }: PointerEvent): void {
    const { left, top } = element.getBoundingClientRect();
    stage.pointer = { x: clientX - left, y: clientY - top };
    byKeyboard = false;
  }

  function onclick(event: MouseEvent): void {
    if (event.target instanceof HTMLButtonElement || event.shiftKey) return;
    if (stage.hit) stage.select(stage.hit.row, stage.hit.time);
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
  bind:clientWidth={stage.width}
  bind:clientHeight={stage.height}
  onscroll={({ currentTarget }) => (stage.scroll = currentTarget.scrollTop)}
>
  <div style:height="{Math.max(stage.height, stage.layout.contentHeight)}px">
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      bind:this={element}
      class="stage"
      class:dragging={stage.dragging}
      class:on-axis={stage.pointer && stage.pointer.y < AXIS_HEIGHT}
      role="application"
      aria-roledescription="timeline"
      aria-label="Lanes by {viewport.lanes === 'cpu' ? 'CPU' : 'thread'}. Press ? for the keys."
      tabindex="0"
      {onpointermove}
      {onclick}
      {onkeydown}
      onpointerdown={onpointermove}
      onpointerleave={() => (stage.pointer = null)}
      onblur={() => (byKeyboard = false)}
      ondblclick={() => stage.hit && onInspect()}
    >
      <Painting
        width={stage.width}
        height={stage.height}
        paint={(surface, theme) =>
          paintTimeline(surface, {
            ...stage.scene,
            theme,
            spotlight: viewport.spotlight,
            covered: stage.cursorLabel,
          })}
      />
      <Overlay {stage} />
    </div>
  </div>
</div>
{#if tooltip}
  {@const { left, top } = scroller.getBoundingClientRect()}
  <Tooltip description={tooltip.description} x={left + tooltip.x} y={top + tooltip.y} />
{/if}
<p class="visually-hidden" role="status">{selected && asSentence(selected)}</p>

<style>
  .scroller {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
  }

  .stage {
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
