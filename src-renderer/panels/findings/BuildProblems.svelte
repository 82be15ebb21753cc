<script lang="ts">
  import type { BuildReport } from '../../../src-shared/api/types';
  import Disclosure from '../../common/Disclosure.svelte';
  import Headline from './Headline.svelte';
  import SourceLink from '../../common/SourceLink.svelte';
  import { language } from '../../state/language.svelte';

  /** After the first few, a compiler's errors mostly follow from those. */
  const MOST_SHOWN = 20;

  let { report }: { report: BuildReport } = $props();
  const text = $derived(language.text.happened);
</script>

<Headline tone="danger" title={text.notBuiltTitle} text={text.notBuiltText} />
{#each report.diagnostics.slice(0, MOST_SHOWN) as diagnostic, index (index)}
  <div class="card">
    <div class="row small">
      <span
        class={[
          'badge',
          { danger: diagnostic.severity === 'error', warning: diagnostic.severity === 'warning' },
        ]}
      >
        {text.severities[diagnostic.severity]}
      </span>
      <SourceLink position={diagnostic} />
    </div>
    <p>{diagnostic.message}</p>
  </div>
{/each}
<Disclosure title={text.compilerOutput(report)} open={report.diagnostics.length === 0}>
  <pre class="small">{report.log}</pre>
</Disclosure>

<style>
  p {
    margin-top: 4px;
  }

  pre {
    white-space: pre-wrap;
  }
</style>
