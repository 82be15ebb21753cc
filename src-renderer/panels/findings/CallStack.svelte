<!-- The calls that led to a place, innermost first, each linked to its line. -->
<script lang="ts">
  import type { SourcePlace } from '../../../src-shared/trace/run';
  import SourceLink from '../../common/SourceLink.svelte';
  import { language } from '../../state/language.svelte';

  let { stack }: { stack: SourcePlace[] } = $props();
</script>

<ol class="plain-list small" aria-label={language.text.happened.callStack}>
  {#each stack as place, index (index)}
    <li>
      <code>{place.function ?? place.address}</code>
      <span class="muted"><SourceLink position={place} /></span>
    </li>
  {/each}
</ol>

<style>
  ol {
    padding: 4px 8px;
    border-radius: 4px;
    background: var(--surface-sunken);
  }

  li {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: space-between;
    column-gap: 8px;
  }
</style>
