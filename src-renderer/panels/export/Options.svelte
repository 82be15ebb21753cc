<script lang="ts">
  import Choices from '../../common/Choices.svelte';
  import { language } from '../../state/language.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import type { ExportChoice } from './export-choice.svelte';

  let { session, choice }: { session: RunSession; choice: ExportChoice } = $props();
  const text = $derived(language.text.exporting);
  const noTimeline = $derived(!session.record?.trace.sliceCount);
</script>

<div class="options stack">
  <Choices
    label={text.what}
    value={choice.what}
    onChange={(what) => (choice.what = what)}
    options={[
      { value: 'timeline', ...text.kinds.timeline, disabled: noTimeline },
      { value: 'console', ...text.kinds.console },
      { value: 'trace', ...text.kinds.trace, disabled: noTimeline },
      { value: 'run', ...text.kinds.run, disabled: !session.focused?.summary },
    ]}
  />
  {#if choice.what === 'timeline' || choice.what === 'console'}
    <div class="pair">
      <label class="field">
        <span>{text.format}</span>
        <select class="input" bind:value={choice.format}>
          <option value="png">PNG</option>
          <option value="svg">SVG</option>
          {#if choice.what === 'console'}<option value="txt">{text.plainText}</option>{/if}
        </select>
      </label>
      <label class="field">
        <span>{text.size}</span>
        <select class="input" bind:value={choice.scale} disabled={choice.format !== 'png'}>
          {#each [1, 2, 3, 4] as scale (scale)}<option value={scale}>{scale}×</option>{/each}
        </select>
      </label>
    </div>
  {/if}
  {#if choice.what === 'timeline'}
    <div class="pair">
      <label class="field">
        <span>{text.extent}</span>
        <select class="input" bind:value={choice.extent}>
          <option value="opening">{text.extents.opening}</option>
          <option value="visible">{text.extents.visible}</option>
          <option value="whole">{text.extents.whole}</option>
          {#if session.viewport.measured}<option value="measured">
              {text.extents.measured}
            </option>{/if}
        </select>
      </label>
      <label class="field">
        <span>{text.colours}</span>
        <select class="input" bind:value={choice.theme}>
          <option value="light">{text.light}</option>
          <option value="dark">{text.dark}</option>
        </select>
      </label>
    </div>
    <label class="field">
      <span>{text.figureTitle}</span>
      <input
        class="input"
        maxlength="120"
        placeholder={text.figureTitleHint}
        bind:value={choice.typed.title}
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
