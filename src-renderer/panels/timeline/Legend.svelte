<!-- What lines and shapes mean. A kind of mark can be switched off. -->
<script lang="ts">
  import {
    barKeys,
    KEY_SIZE,
    markKeys,
    paintKey,
    type LegendKey,
  } from '../../../src-shared/paint/legend';
  import Painting from '../../common/Painting.svelte';
  import { moveFocus } from '../../common/roving-focus';
  import { language } from '../../state/language.svelte';
  import type { LaneArea } from './lane-area.svelte';

  const MOST_KEYS = 9;

  let { area }: { area: LaneArea } = $props();
  const { viewport } = $derived(area.session);
  const { words } = $derived(language);
  const text = $derived(language.text.timeline);
  const bars = $derived(barKeys(area.runs, area.kind, viewport.range, words));
  const marks = $derived(markKeys(area.runs, viewport.range, words));
</script>

{#snippet sample(key: LegendKey)}
  <Painting
    width={KEY_SIZE}
    height={KEY_SIZE}
    paint={(surface, theme) => paintKey({ surface, theme }, key, [0, 0])}
  />
  {key.label}
{/snippet}

<div class="legend muted" class:long={bars.length + marks.length > MOST_KEYS}>
  {#each bars as key (key.label)}
    <span class="key" class:labelled={key.kind === 'round' || key.kind === 'gap'}>
      {@render sample(key)}
    </span>
  {/each}
  <div
    class="marks"
    role="toolbar"
    aria-label={text.marks}
    tabindex="-1"
    onkeydown={(event) => moveFocus(event, 'horizontal')}
  >
    {#each marks as key, index (key.mark)}
      {@const shown = viewport.marks.includes(key.mark)}
      <button
        class="key"
        aria-pressed={shown}
        title={(shown ? text.hideMarks : text.showMarks)(key)}
        tabindex={index === 0 ? 0 : -1}
        onclick={() => viewport.toggleMark(key.mark)}
      >
        {@render sample(key)}
      </button>
    {/each}
  </div>
</div>

<style>
  .legend,
  .marks,
  .key {
    display: flex;
    align-items: center;
  }

  .legend {
    flex-wrap: wrap;
    justify-content: end;
    font-size: 11px;
  }

  .key {
    gap: 3px;
    height: 24px;
    padding: 0 4px;
    border-radius: 4px;
    white-space: nowrap;
  }

  /* These have a label or a tooltip on the lanes, so they give way first. */
  @container (width < 980px) {
    .labelled {
      display: none;
    }
  }

  @container (width < 1300px) {
    .long .labelled {
      display: none;
    }
  }

  .marks button:hover {
    background: var(--surface-hover);
  }

  .marks button[aria-pressed='false'] {
    text-decoration: line-through;
  }

  .marks button[aria-pressed='false'] :global(canvas) {
    opacity: 0.25;
  }
</style>
