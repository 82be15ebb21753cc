<!-- A message inside a panel or a dialog, with any buttons that answer it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import RichText from './RichText.svelte';
  import type { Tone } from '../state/tone';
  import ToneIcon from './ToneIcon.svelte';

  let { tone, text, children }: { tone: Tone; text: string; children?: Snippet } = $props();
</script>

<div
  class="callout"
  role={tone === 'danger' ? 'alert' : 'status'}
  style:background="var(--{tone}-tint)"
>
  <div class="message">
    <ToneIcon {tone} />
    <p><RichText {text} /></p>
  </div>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .callout {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px 12px;
    padding: 8px 10px;
    border-radius: var(--radius);
  }

  .message {
    display: flex;
    flex: 1 1 240px;
    gap: 8px;
    overflow-wrap: anywhere;
  }

  .row {
    flex-wrap: wrap;
  }
</style>
