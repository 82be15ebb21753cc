<!-- A list of any length, of which only the rows in view exist. It keeps to its end until scrolled. -->
<script lang="ts">
  import { range } from 'd3';
  import { untrack, type Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';

  const ROW_HEIGHT = 18;
  const SPARE_ROWS = 4;
  /** Browsers cap an element's height, so past this a pixel of scrolling stands for several. */
  const TALLEST = 6_000_000;

  interface Props extends HTMLAttributes<HTMLElement> {
    count: number;
    /** A row to bring into view whenever it changes; -1 for none. */
    current: number;
    row: Snippet<[number]>;
  }

  let { count, current, row, ...attributes }: Props = $props();
  let scroller: HTMLElement;
  let height = $state(0);
  let scrollTop = $state(0);
  let atEnd = true;

  const fullHeight = $derived(count * ROW_HEIGHT);
  const scrollHeight = $derived(Math.min(fullHeight, TALLEST));
  const stretch = $derived(fullHeight > TALLEST ? (fullHeight - height) / (TALLEST - height) : 1);
  const offset = $derived(Math.min(scrollTop * stretch, Math.max(0, fullHeight - height)));
  const first = $derived(Math.max(0, Math.floor(offset / ROW_HEIGHT) - SPARE_ROWS));
  const limit = $derived(Math.min(count, Math.ceil((offset + height) / ROW_HEIGHT) + SPARE_ROWS));

  export function rowsInPage(): number {
    return Math.max(1, Math.floor(height / ROW_HEIGHT) - 1);
  }

  export function showEnd(): void {
    scrollTo(fullHeight);
  }

  function scrollTo(wanted: number): void {
    scroller.scrollTop = wanted / stretch;
    scrollTop = scroller.scrollTop;
    atEnd = showsEnd(scroller);
  }

  function showsEnd({ scrollTop, scrollHeight, clientHeight }: HTMLElement): boolean {
    return scrollTop >= scrollHeight - clientHeight - 2;
  }

  /** The event comes late, when more rows may have arrived, so only going up leaves the end. */
  function onscroll({ currentTarget: element }: { currentTarget: HTMLElement }): void {
    if (element.clientHeight === 0) return;
    atEnd = showsEnd(element) || (atEnd && element.scrollTop >= scrollTop);
    scrollTop = element.scrollTop;
  }

  const shown = $derived(height > 0);

  $effect(() => {
    if (height > 0 && atEnd) untrack(() => scrollTo(fullHeight));
    void fullHeight;
  });

  /** The next row is scrolled just into view, and one further off is centred. */
  $effect(() => {
    if (current < 0 || !shown) return;
    untrack(() => {
      const top = current * ROW_HEIGHT;
      const beyond = Math.min(0, top - offset) + Math.max(0, top + ROW_HEIGHT - offset - height);
      scrollTo(
        Math.abs(beyond) <= 2 * ROW_HEIGHT ? offset + beyond : top - (height - ROW_HEIGHT) / 2,
      );
    });
  });
</script>

<div class="scroller" bind:this={scroller} bind:clientHeight={height} {onscroll} {...attributes}>
  <div class="extent" style:height="{scrollHeight}px">
    <div
      class="rows"
      style:top="{first * ROW_HEIGHT - offset + offset / stretch}px"
      style:line-height="{ROW_HEIGHT}px"
    >
      {#each range(first, limit) as index (index)}
        {@render row(index)}
      {/each}
    </div>
  </div>
</div>

<style>
  .scroller {
    flex: 1;
    min-height: 0;
    /* A bar that came and went with the long lines would make the rows jump. */
    overflow: scroll auto;
    overflow-anchor: none;
    outline-offset: -2px;
  }

  .extent {
    position: relative;
    overflow-y: clip;
  }

  .rows {
    position: absolute;
    min-width: 100%;
  }

  .rows > :global(*) {
    height: 1lh;
  }
</style>
