<!-- While two runs are stacked, says which of them a panel is about. -->
<script lang="ts">
  import { runName } from '../../src-shared/paint/captions';
  import { language } from '../state/language.svelte';
  import type { RunSession } from '../state/run-session.svelte';

  let { session }: { session: RunSession } = $props();
</script>

{#if session.compared && session.focused}
  <span class="badge" title={language.text.app.otherRunHint}>
    {runName(session.stacked.indexOf(session.focused), language.words)}
  </span>
{/if}
