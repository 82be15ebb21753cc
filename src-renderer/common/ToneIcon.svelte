<!-- A tone's icon, as tall as a line of the text beside it. -->
<script lang="ts">
  import { TONE_ICONS, type Tone } from '../state/tone';

  let { tone, label }: { tone: Tone; label?: string } = $props();
  const Icon = $derived(TONE_ICONS[tone]);
</script>

<span style:color="var(--{tone})" role={label && 'img'} aria-label={label}><Icon size={16} /></span>

<style>
  span {
    display: flex;
    flex: none;
    align-items: center;
    height: 1lh;
  }
</style>
