<script lang="ts">
  import Choices from '../../common/Choices.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import type { ExportChoice } from './export-choice.svelte';

  let { session, choice }: { session: RunSession; choice: ExportChoice } = $props();
  const noTimeline = $derived(!session.record?.trace.sliceCount);
</script>

<div class="options stack">
  <Choices
    label="What"
    value={choice.what}
    onChange={(what) => (choice.what = what)}
    options={[
      { value: 'timeline', label: 'Timeline', detail: 'a figure', disabled: noTimeline },
      { value: 'console', label: 'Console', detail: 'picture or text' },
      { value: 'trace', label: 'Trace', detail: 'for Perfetto', disabled: noTimeline },
      { value: 'run', label: 'Run', detail: 'to reopen here', disabled: !session.focused?.summary },
    ]}
  />
  {#if choice.what === 'timeline' || choice.what === 'console'}
    <div class="pair">
      <label class="field">
        <span>Format</span>
        <select class="input" bind:value={choice.format}>
          <option value="png">PNG</option>
          <option value="svg">SVG</option>
          {#if choice.what === 'console'}<option value="txt">Text</option>{/if}
        </select>
      </label>
      <label class="field">
        <span>Size</span>
        <select class="input" bind:value={choice.scale} disabled={choice.format !== 'png'}>
          {#each [1, 2, 3, 4] as scale (scale)}<option value={scale}>{scale}×</option>{/each}
        </select>
      </label>
    </div>
  {/if}
  {#if choice.what === 'timeline'}
    <div class="pair">
      <label class="field">
        <span>Range</span>
        <select class="input" bind:value={choice.extent}>
          <option value="whole">Whole run</option>
          <option value="visible">Visible range</option>
          {#if session.viewport.measured}<option value="measured">A to B</option>{/if}
        </select>
      </label>
      <label class="field">
        <span>Colours</span>
        <select class="input" bind:value={choice.theme}>
          <option value="light">Light</option>
          <option value="dark">Dark</option>
        </select>
      </label>
    </div>
    <label class="field">
      <span>Title</span>
      <input
        class="input"
        maxlength="120"
        placeholder="Scheduler timeline"
        bind:value={choice.title}
      />
    </label>
  {/if}
</div>

<style>
  .options {
    gap: 12px;
  }

  .pair {
    display: grid;
    grid-template-columns: 3fr 2fr;
    gap: 8px;
  }
</style>
