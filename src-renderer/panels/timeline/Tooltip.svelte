<script lang="ts">
  import { innerHeight, innerWidth } from 'svelte/reactivity/window';
  import RichText from '../../common/RichText.svelte';
  import PidChip from '../../common/PidChip.svelte';
  import type { Description } from './describe';

  const GAP = 14;

  /** `x` and `y` are in the window. */
  let { description, x, y }: { description: Description; x: number; y: number } = $props();
  let width = $state(0);
  let height = $state(0);

  /** After the point where there is room, and before it otherwise. */
  function beside(point: number, size: number, room = Infinity): string {
    return `${point + GAP + size < room ? point + GAP : Math.max(0, point - GAP - size)}px`;
  }
</script>

<div
  class="tooltip small"
  role="tooltip"
  bind:offsetWidth={width}
  bind:offsetHeight={height}
  style:left={beside(x, width, innerWidth.current)}
  style:top={beside(y, height, innerHeight.current)}
>
  <div class="row">
    {#if description.pid !== null}<PidChip pid={description.pid} />{/if}
    <strong class="truncate">{description.title}</strong>
  </div>
  <dl>
    {#each description.facts as [name, value] (name)}
      <dt class="muted">{name}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>
  {#if description.note}<p><RichText text={description.note} /></p>{/if}
</div>

<style>
  .tooltip {
    position: fixed;
    z-index: 10;
    display: grid;
    gap: 4px;
    width: max-content;
    max-width: 340px;
    padding: 8px 10px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
    pointer-events: none;
  }

  dl:empty {
    display: none;
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0 12px;
    font-variant-numeric: tabular-nums;
  }
</style>
