<!-- The compiler's messages, each linked to its line. -->
<script lang="ts">
  import type { Diagnostic } from '../../../src-shared/api/types';
  import RichText from '../../common/RichText.svelte';
  import SourceLink from '../../common/SourceLink.svelte';
  import { language } from '../../state/language.svelte';

  /** After the first few, a compiler's errors mostly follow from those. */
  const MOST_SHOWN = 20;
  const TONES = { error: 'danger', warning: 'warning', note: null };

  let { diagnostics }: { diagnostics: Diagnostic[] } = $props();
</script>

{#each diagnostics.slice(0, MOST_SHOWN) as diagnostic, index (index)}
  <div class="card">
    <div class="row small">
      <span class={['badge', TONES[diagnostic.severity]]}>
        {language.text.happened.severities[diagnostic.severity]}
      </span>
      <SourceLink position={diagnostic} />
    </div>
    <p><RichText text={language.words.field(diagnostic, 'message')} /></p>
  </div>
{/each}

<style>
  p {
    margin-top: 4px;
  }
</style>
