<script lang="ts">
  import Dialog from '../../common/Dialog.svelte';
  import { BINDINGS } from './keys';

  let { onClose }: { onClose: () => void } = $props();

  const FACES: Record<string, string> = {
    ArrowLeft: '←',
    ArrowRight: '→',
    ArrowUp: '↑',
    ArrowDown: '↓',
    Escape: 'Esc',
    ' ': 'Space',
  };
  const KEYS = [
    ...BINDINGS,
    { keys: ['Enter'], does: 'Inspect the selected moment' },
    { keys: ['?'], does: 'Show this help' },
  ];
  const GESTURES = [
    ['Wheel, pinch', 'Zoom'],
    ['Drag, swipe', 'Pan'],
    ['Click', 'Select a moment; the console and the inspector go to it'],
    ['Double-click', 'Inspect that moment'],
    ['Shift and drag', 'Measure, snapping to edges'],
    ['Drag on the axis', 'Measure, or move marker A or B'],
    ['Drag on the overview', 'Choose what to show'],
    ['Click in the legend', 'Pick out a thread, or hide a kind of mark'],
  ];
</script>

<Dialog title="Using the timeline" width={820} {onClose}>
  <div class="columns">
    <section class="stack">
      <h3>Keyboard</h3>
      <dl>
        {#each KEYS as { keys, does } (keys)}
          <dt>
            {#each keys as key (key)}<kbd>{FACES[key] ?? key}</kbd>{/each}
          </dt>
          <dd>{does}</dd>
        {/each}
      </dl>
    </section>
    <section class="stack">
      <h3>Mouse and trackpad</h3>
      <dl>
        {#each GESTURES as [gesture, does] (gesture)}
          <dt class="muted">{gesture}</dt>
          <dd>{does}</dd>
        {/each}
      </dl>
      <h3>When it gets crowded</h3>
      <p>
        Where slices are too narrow for their numbers, each thread keeps to a height of its own.
        Where they are narrower than a pixel, stripes show each thread's share of the time. Crowded
        marks become hairlines, and then a band.
      </p>
    </section>
  </div>
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 28px;
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 5px 12px;
    margin-bottom: 6px;
  }

  dt {
    white-space: nowrap;
  }

  kbd {
    display: inline-block;
    min-width: 20px;
    margin-right: 3px;
    text-align: center;
  }
</style>
