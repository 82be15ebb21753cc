<!-- A canvas that is painted again whenever anything that `paint` reads has changed. -->
<script lang="ts">
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { CanvasSurface } from '../../src-shared/paint/canvas-surface';
  import type { Theme } from '../../src-shared/paint/palette';
  import type { Surface } from '../../src-shared/paint/surface';
  import { appearance } from '../state/appearance.svelte';

  interface Props {
    width: number;
    height: number;
    /** The size on the screen of one of the painter's pixels. */
    zoom?: number;
    paint: (surface: Surface, theme: Theme) => void;
  }

  let { width, height, zoom = 1, paint }: Props = $props();
  const density = $derived(devicePixelRatio.current ?? 1);
  const deviceWidth = $derived(Math.round(width * zoom * density));
  const deviceHeight = $derived(Math.round(height * zoom * density));
  let canvas: HTMLCanvasElement;

  $effect(() => {
    void appearance.fontsLoaded;
    if (deviceWidth <= 0 || deviceHeight <= 0) return;
    const context = canvas.getContext('2d')!;
    context.reset();
    paint(new CanvasSurface(context, zoom * density), appearance.theme);
  });
</script>

<canvas
  bind:this={canvas}
  width={deviceWidth}
  height={deviceHeight}
  style:width="{deviceWidth / density}px"
  style:height="{deviceHeight / density}px"
  aria-hidden="true"
></canvas>

<style>
  canvas {
    display: block;
    flex: none;
  }
</style>
