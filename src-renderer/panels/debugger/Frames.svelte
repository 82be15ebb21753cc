<!-- The frames of one stack, innermost first. A click selects one. -->
<script lang="ts">
  import Zap from '@lucide/svelte/icons/zap';
  import { sourceOf } from '../../../src-shared/messages/source-place';
  import type { FrameId } from '../../../src-shared/trace/debugging';
  import type { FrameView } from '../../../src-shared/trace/inspection';
  import RichText from '../../common/RichText.svelte';
  import { moveFocus } from '../../common/roving-focus';
  import { isSameStack } from '../../state/debugging/stacks';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  /** `of` is any frame of that stack. */
  let { stack, of }: { stack: FrameView[]; of: FrameId } = $props();
  const { debug } = getLab();
  const text = $derived(language.text.debug);
  const selected = $derived(isSameStack(of, debug.frame) ? debug.frame.index : -1);
</script>

<div
  role="toolbar"
  aria-label={text.frames}
  aria-orientation="vertical"
  tabindex="-1"
  onkeydown={(event) => moveFocus(event, 'vertical')?.click()}
>
  {#each stack as { place, inlined, trap, program }, index (index)}
    {#if trap}
      <p class="trap small">
        <Zap size={11} /><span class="truncate"><RichText text={language.words.say(trap)} /></span>
      </p>
    {/if}
    <button
      title={[place.file, place.address].filter(Boolean).join(' · ')}
      aria-current={index === selected}
      tabindex={index === Math.max(0, selected) ? 0 : -1}
      onclick={() => debug.select({ ...of, index })}
    >
      <code class="truncate">{place.function ?? place.address}</code>
      <span class="spacer truncate muted">
        {[inlined && text.inlined, program].filter(Boolean).join(' · ')}
      </span>
      {#if place.function}<span class="muted">{sourceOf(place)}</span>{/if}
    </button>
  {/each}
</div>

<style>
  button {
    display: flex;
    align-items: baseline;
    gap: 6px;
    width: 100%;
    padding: 0 8px 0 20px;
    font-size: 11px;
    line-height: 20px;
    white-space: nowrap;
  }

  code {
    font-size: 11.5px;
  }

  button:hover {
    background: var(--surface-hover);
  }

  button[aria-current='true'] {
    background: var(--accent-tint);
    box-shadow: inset 2px 0 var(--accent);
  }

  .trap {
    display: flex;
    align-items: center;
    gap: 3px;
    padding: 0 8px 0 6px;
    color: var(--warning);
    font-size: 11px;
  }

  .trap::after {
    flex: 1;
    border-top: 1px dashed var(--border-strong);
    content: '';
  }
</style>
