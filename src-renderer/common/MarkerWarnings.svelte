<!-- What builds here, but will build differently or not at all when the course grades it. -->
<script lang="ts">
  import { getLab } from '../state/lab';
  import { language } from '../state/language.svelte';
  import Callout from './Callout.svelte';
  import SourceLink from './SourceLink.svelte';

  const MOST_SHOWN = 3;

  const { builds, checks, presenter } = getLab();
  /** After a launch nothing has been built yet, but the last check may still apply. */
  const warnings = $derived.by(() => {
    const { last } = checks;
    const checked = last && !presenter.isOutdated(last.revision) ? last.build : null;
    return (builds.report ?? checked)?.warnings ?? [];
  });
</script>

{#each warnings.slice(0, MOST_SHOWN) as warning, index (index)}
  <Callout tone="warning" text={language.words.field(warning, 'message')}>
    <span class="small"><SourceLink position={warning} /></span>
  </Callout>
{/each}
{#if warnings.length > MOST_SHOWN}
  <p class="small muted">
    {language.text.happened.moreWarnings({ count: warnings.length - MOST_SHOWN })}
  </p>
{/if}
