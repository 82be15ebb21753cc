<!-- A figure as it will be exported, shrunk to fit. -->
<script lang="ts">
  import type { Figure, Surface } from '../../../src-shared/paint/surface';
  import Painting from '../../common/Painting.svelte';

  const NOWHERE: Surface = { rect() {}, polygon() {}, text() {} };

  let { figure }: { figure: Figure } = $props();
  let width = $state(0);
  let height = $state(0);
  const sheet = $derived(figure(NOWHERE));
  const zoom = $derived(Math.min(width / sheet.width, height / sheet.height));
</script>

<div class="room" bind:clientWidth={width} bind:clientHeight={height}>
  <div
    class="paper"
    role="img"
    aria-label="Preview of {sheet.title}"
    style:background={sheet.background}
  >
    <Painting width={sheet.width} height={sheet.height} {zoom} paint={figure} />
  </div>
</div>

<style>
  .room {
    position: relative;
    display: flex;
    align-items: center;
    justify-content: center;
    width: 100%;
    height: 100%;
  }

  .paper {
    position: absolute;
    box-shadow:
      0 0 0 1px var(--border),
      0 2px 8px rgb(0 0 0 / 10%);
  }
</style>
