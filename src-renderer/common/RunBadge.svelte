<!-- While two runs are stacked, says which of them a panel is about. -->
<script lang="ts">
  import { runName } from '../../src-shared/paint/captions';
  import type { RunSession } from '../state/run-session.svelte';

  let { session }: { session: RunSession } = $props();
</script>

{#if session.compared && session.focused}
  <span class="badge" title="Click in the other run's lanes to see that one">
    {runName(session.stacked.indexOf(session.focused))}
  </span>
{/if}
