<script lang="ts">
  import RichText from '../../common/RichText.svelte';
  import type { Tone } from '../../state/tone';
  import ToneIcon from '../../common/ToneIcon.svelte';

  let { tone, title, text }: { tone: Tone; title: string; text: string } = $props();
</script>

<div role="status">
  <h3><ToneIcon {tone} />{title}</h3>
  {#if text}<p class="muted"><RichText {text} /></p>{/if}
</div>

<style>
  h3 {
    display: flex;
    gap: 6px;
    margin-bottom: 2px;
  }
</style>
