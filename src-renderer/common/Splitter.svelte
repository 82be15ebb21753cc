<!-- Two panes, and between them a divider that the pointer or the arrow keys move. -->
<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import type { Snippet } from 'svelte';

  interface Props {
    /** Names the divider. */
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
    /** Gives the first pane the size of its content. */
    firstFits?: boolean;
    first: Snippet;
    second: Snippet;
  }

  let { label, direction, share, minimum, onResize, firstAlone, firstFits, first, second }: Props =
    $props();
  let width = $state(0);
  let height = $state(0);
  let group: PaneGroup;

  const inRow = $derived(direction === 'row');
  /** paneforge counts in percent. Where both minimums do not fit, they shrink alike. */
  const least = $derived.by(() => {
    const length = Math.max(inRow ? width : height, minimum[0] + minimum[1]);
    return minimum.map((pixels) => (width > 0 ? (100 * pixels) / length : 0));
  });

  const keep = (): void => onResize(group.getLayout()[0] / 100);
</script>

<div class="splitter" bind:clientWidth={width} bind:clientHeight={height}>
  <PaneGroup bind:this={group} direction={inRow ? 'horizontal' : 'vertical'} keyboardResizeBy={2}>
    <Pane order={1} defaultSize={firstAlone ? 100 : 100 * share} minSize={least[0]}>
      {#snippet child({ props })}
        <div {...props} class="pane" class:fits={firstFits}>{@render first()}</div>
      {/snippet}
    </Pane>
    {#if !firstAlone}
      <PaneResizer
        class="pane-divider"
        aria-label={label}
        aria-orientation={inRow ? 'vertical' : 'horizontal'}
        inert={firstFits}
        onDraggingChange={(dragging) => dragging || keep()}
        onkeyup={({ key }) => (key === 'Enter' ? onResize(null) : key !== 'Tab' && keep())}
        ondblclick={() => onResize(null)}
      />
      <Pane order={2} defaultSize={100 - 100 * share} minSize={least[1]}>
        {#snippet child({ props })}<div {...props} class="pane">{@render second()}</div>{/snippet}
      </Pane>
    {/if}
  </PaneGroup>
</div>

<style>
  .splitter {
    height: 100%;
  }

  .pane {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }

  .fits {
    flex: none !important;
  }

  .splitter :global(.pane-divider) {
    position: relative;
    z-index: 2;
    flex: 0 0 1px;
    background: var(--border);

    &::after {
      position: absolute;
      inset: -3px;
      content: '';
    }

    &:is(:hover, :focus-visible, [data-active]) {
      outline: 1px solid var(--accent);
      outline-offset: 0;
      background: var(--accent);
    }
  }
</style>
