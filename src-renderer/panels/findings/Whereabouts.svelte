<!-- When and where something happened, linked to the timeline and to the editor. -->
<script lang="ts">
  import { NO_PID } from '../../../src-shared/trace/events';
  import type { Evidence } from '../../../src-shared/trace/run';
  import { formatTime } from '../../../src-shared/trace/time';
  import { getLab } from '../../state/lab';
  import SourceLink from '../../common/SourceLink.svelte';

  let { at }: { at: Evidence } = $props();
  const { session } = getLab();
</script>

<div class="muted small">
  <button class="link" title="Show on the timeline" onclick={() => session.reveal(at.time, at.cpu)}>
    {formatTime(at.time)}
  </button>
  <span>CPU {at.cpu}{at.pid === NO_PID ? '' : `, pid ${at.pid}`}</span>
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
