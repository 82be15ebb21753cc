<!-- When and where something happened, linked to the timeline and to the editor. -->
<script lang="ts">
  import { NO_PID } from '../../../src-shared/trace/events';
  import type { Evidence } from '../../../src-shared/trace/run';
  import { formatTime } from '../../../src-shared/trace/time';
  import { getLab } from '../../state/lab';
  import SourceLink from '../../common/SourceLink.svelte';
  import { language } from '../../state/language.svelte';

  let { at }: { at: Evidence } = $props();
  const { session } = getLab();
  const text = $derived(language.text.happened);
</script>

<div class="muted small">
  <button class="link" title={text.showOnTimeline} onclick={() => session.reveal(at.time, at.cpu)}>
    {formatTime(at.time)}
  </button>
  <span>{at.pid === NO_PID ? text.onCpu(at) : text.inThread(at)}</span>
  {#if at.place}<SourceLink position={at.place} />{/if}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0 8px;
    font-variant-numeric: tabular-nums;
  }
</style>
