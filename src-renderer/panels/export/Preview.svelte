<!-- A figure as it will be exported, shrunk to fit. -->
<script lang="ts">
  import type { Figure, Surface } from '../../../src-shared/paint/surface';
  import Painting from '../../common/Painting.svelte';
  import { language } from '../../state/language.svelte';

  const NOWHERE: Surface = { rect() {}, polygon() {}, text() {} };

  let { figure }: { figure: Figure } = $props();
  let width = $state(0);
  let height = $state(0);
  const frame = $derived(figure(NOWHERE));
  const zoom = $derived(Math.min(width / frame.width, height / frame.height));
</script>

<div class="room" bind:clientWidth={width} bind:clientHeight={height}>
  <div
    class="paper"
    role="img"
    aria-label={language.text.exporting.preview(frame)}
    style:background={frame.background}
  >
    <Painting width={frame.width} height={frame.height} {zoom} paint={figure} />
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
