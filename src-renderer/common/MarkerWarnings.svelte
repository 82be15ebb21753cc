<!-- What works here, but may not when the course grades the hand-in. -->
<script lang="ts">
  import { getLab } from '../state/lab';
  import { language } from '../state/language.svelte';
  import Callout from './Callout.svelte';
  import SourceLink from './SourceLink.svelte';

  const MOST_SHOWN = 3;

  const { builds, checks, presenter } = getLab();
  /** A check's warnings include its build's, which also have a place to link to. */
  const warnings = $derived.by(() => {
    const check = checks.last && !presenter.isOutdated(checks.last.revision) ? checks.last : null;
    const ofBuild = (builds.report ?? check?.build)?.warnings ?? [];
    const others = (check?.warnings ?? []).filter(
      ({ message }) => !ofBuild.some((warning) => warning.message === message),
    );
    return [...ofBuild, ...others.map((warning) => ({ ...warning, file: null }))];
  });
</script>

{#each warnings.slice(0, MOST_SHOWN) as warning, index (index)}
  <Callout tone="warning" text={language.words.field(warning, 'message')}>
    {#if warning.file}<span class="small"><SourceLink position={warning} /></span>{/if}
  </Callout>
{/each}
{#if warnings.length > MOST_SHOWN}
  <p class="small muted">
    {language.text.happened.moreWarnings({ count: warnings.length - MOST_SHOWN })}
  </p>
{/if}
