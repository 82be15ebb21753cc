<!-- A card that folds down to its heading. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';
  import RichText from './RichText.svelte';
  import type { Tone } from '../state/tone';
  import ToneIcon from './ToneIcon.svelte';

  interface Props {
    title: string;
    /** A small line above the title. */
    note?: string;
    tone?: Tone;
    open?: boolean;
    children: Snippet;
  }

  let { title, note, tone, open = false, children }: Props = $props();
</script>

<details class="card" {open}>
  <summary>
    {#if tone}<ToneIcon {tone} />{/if}
    <span class="spacer">
      {#if note}<span class="note small muted">{note}</span>{/if}<strong>
        <RichText text={title} />
      </strong>
    </span>
    <span class="chevron muted"><ChevronRight size={14} /></span>
  </summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  details {
    padding: 0;
  }

  summary {
    display: flex;
    gap: 6px;
    padding: 8px 10px;
    border-radius: inherit;
    cursor: pointer;
  }

  .note {
    display: block;
    line-height: 19.5px;
  }

  .chevron {
    display: flex;
    align-items: center;
    height: 1lh;
  }

  [open] .chevron {
    rotate: 90deg;
  }

  .stack {
    padding: 0 10px 10px;
  }
</style>
