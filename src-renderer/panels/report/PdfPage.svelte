<!-- One page, drawn while it is in sight. The old picture stays until the new one is ready. -->
<script lang="ts">
  import { language } from '../../state/language.svelte';
  import type { PdfPages } from './pdf-pages';

  /** Drawing finer than the screen keeps the small print of figures legible. */
  const LEAST_DENSITY = 2;

  let { pages, number }: { pages: PdfPages; number: number } = $props();
  const label = $derived(language.text.reporting.page({ number, count: pages.count }));
  let inSight = $state(false);
  let canvas = $state.raw<HTMLCanvasElement | null>(null);
  let width = $state(0);

  function watchSight(element: HTMLElement): () => void {
    const observer = new IntersectionObserver(
      (entries) => (inSight = entries.at(-1)!.isIntersecting),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }

  $effect(() => {
    if (!inSight) return;
    let wanted = true;
    void pages.draw(number, width * Math.max(devicePixelRatio, LEAST_DENSITY)).then((drawn) => {
      if (wanted && drawn) canvas = drawn;
    });
    return () => (wanted = false);
  });
</script>

<figure>
  <div
    bind:clientWidth={width}
    role="img"
    aria-label={label}
    {@attach watchSight}
    {@attach (sheet) => void (canvas && sheet.replaceChildren(canvas))}
  ></div>
  <figcaption class="small muted" aria-hidden="true">{label}</figcaption>
</figure>

<style>
  figure {
    display: flex;
    flex-direction: column-reverse;
    gap: 4px;
    margin-bottom: 12px;
  }

  div {
    aspect-ratio: 210 / 297;
    background: white;
    box-shadow: 0 1px 4px rgb(0 0 0 / 20%);
  }

  div :global(canvas) {
    display: block;
    width: 100%;
  }
</style>
