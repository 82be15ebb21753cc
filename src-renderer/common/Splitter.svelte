<!-- Two panes, and between them a divider that the pointer or the arrow keys move. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    /** Names the first pane. */
    label: string;
    direction: 'row' | 'column';
    /** The first pane's share of the whole, from 0 to 1. */
    share: number;
    /** The least size of each pane, in pixels. */
    minimum: [number, number];
    /** Called when a move ends; null asks for the usual share. */
    onResize: (share: number | null) => void;
    /** Gives the first pane all the room. */
    firstAlone?: boolean;
    first: Snippet;
    second: Snippet;
  }

  const KEY_STEP = 0.02;
  const KEY_DIRECTIONS: Partial<Record<string, number>> = {
    ArrowLeft: -1,
    ArrowUp: -1,
    ArrowRight: 1,
    ArrowDown: 1,
  };

  let {
    label,
    direction,
    share,
    minimum,
    onResize,
    firstAlone = false,
    first,
    second,
  }: Props = $props();
  let width = $state(0);
  let height = $state(0);
  let dragged = $state<number | null>(null);
  let whole: HTMLElement;

  const length = $derived(direction === 'row' ? width : height);
  const shown = $derived(firstAlone ? 1 : clamp(dragged ?? share));

  function clamp(wanted: number): number {
    const least = minimum[0] + minimum[1];
    if (length === 0) return wanted;
    if (length <= least) return minimum[0] / least;
    return Math.min(Math.max(wanted, minimum[0] / length), 1 - minimum[1] / length);
  }

  function drag(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, top } = whole.getBoundingClientRect();
    dragged = (direction === 'row' ? event.clientX - left : event.clientY - top) / length;
  }

  function drop(): void {
    if (dragged !== null) onResize(shown);
    dragged = null;
  }

  function nudge(event: KeyboardEvent): void {
    const sign = KEY_DIRECTIONS[event.key];
    if (sign) onResize(clamp(shown + sign * KEY_STEP));
    else if (event.key === 'Enter') onResize(null);
    else return;
    event.preventDefault();
  }
</script>

<div
  bind:this={whole}
  bind:clientWidth={width}
  bind:clientHeight={height}
  class="splitter"
  style:flex-direction={direction}
>
  <div class="pane" style:flex="0 0 round({shown * 100}%, 1px)">{@render first()}</div>
  {#if !firstAlone}
    <!-- ARIA makes a separator that takes the focus a widget; the compiler does not know that. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      role="separator"
      tabindex="0"
      aria-label="Resize {label}"
      aria-orientation={direction === 'row' ? 'vertical' : 'horizontal'}
      aria-valuenow={Math.round(shown * 100)}
      onpointerdown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onpointermove={drag}
      onlostpointercapture={drop}
      ondblclick={() => onResize(null)}
      onkeydown={nudge}
    ></div>
    <div class="pane">{@render second()}</div>
  {/if}
</div>

<style>
  .splitter {
    display: flex;
    height: 100%;
  }

  .pane {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-width: 0;
    min-height: 0;
  }

  [role='separator'] {
    position: relative;
    z-index: 2;
    flex: 0 0 1px;
    background: var(--border);
    cursor: row-resize;
    touch-action: none;
    user-select: none;
  }

  [role='separator'][aria-orientation='vertical'] {
    cursor: col-resize;
  }

  [role='separator']::after {
    position: absolute;
    inset: -3px 0;
    content: '';
  }

  [role='separator'][aria-orientation='vertical']::after {
    inset: 0 -3px;
  }

  [role='separator']:is(:hover, :focus-visible) {
    outline: 1px solid var(--accent);
    outline-offset: 0;
    background: var(--accent);
  }
</style>
