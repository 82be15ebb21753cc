<!-- Shows the very picture that the service would export. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { ExportRequest, LabClient } from '../../src-shared/api/lab-api';
  import { serially } from '../common/serially';
  import Spinner from '../common/Spinner.svelte';
  import { Task } from '../common/task.svelte';
  import { blobOf } from './deliver';

  let { client, request }: { client: LabClient; request: ExportRequest } = $props();
  const task = new Task();
  let canvas: HTMLCanvasElement | null;
  let drawn = $state(false);

  const draw = serially(() =>
    task.run(async () => {
      if (!canvas) return;
      const picture = await createImageBitmap(blobOf(await client.call('renderExport', request)));
      if (!canvas) return;
      [canvas.width, canvas.height] = [picture.width, picture.height];
      canvas.getContext('bitmaprenderer')!.transferFromImageBitmap(picture);
      drawn = true;
    }),
  );

  const fingerprint = $derived(JSON.stringify(request));
  $effect(() => {
    void fingerprint;
    untrack(draw);
  });
</script>

<div
  class="preview"
  role="img"
  aria-label="Preview"
  aria-busy={task.busy}
  hidden={!drawn || task.error !== null}
>
  <canvas bind:this={canvas}></canvas>
</div>
{#if task.error}
  <p class="muted" role="alert">{task.error}</p>
{:else if !drawn}
  <Spinner />
{/if}

<style>
  .preview {
    display: flex;
    align-items: center;
    justify-content: center;
    width: 100%;
    height: 100%;
  }

  canvas {
    max-width: 100%;
    max-height: 100%;
    border-radius: 3px;
    box-shadow:
      0 0 0 1px var(--border),
      0 2px 8px rgb(0 0 0 / 10%);
  }
</style>
