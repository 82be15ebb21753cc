<script lang="ts">
  import type { BuildReport } from '../../../src-shared/api/types';
  import Disclosure from '../../common/Disclosure.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import Diagnostics from './Diagnostics.svelte';
  import Headline from './Headline.svelte';

  let { report }: { report: BuildReport } = $props();
  const { view } = getLab();
  const text = $derived(language.text.happened);
</script>

{#if report.needsMake}
  <Headline
    tone="accent"
    title={text.needsMake}
    text={language.words.field(report.needsMake, 'reason')}
  />
  <div><button class="button" onclick={() => (view.dialog = 'make')}>{text.offerMake}</button></div>
{:else}
  <Headline tone="danger" title={text.notBuiltTitle} text={text.notBuiltText} />
  <Diagnostics diagnostics={report.diagnostics} />
{/if}
{#if report.log}
  <Disclosure
    title={text.compilerOutput(report)}
    open={report.diagnostics.length === 0 && !report.needsMake}
  >
    <pre class="small">{report.log}</pre>
  </Disclosure>
{/if}

<style>
  pre {
    white-space: pre-wrap;
  }
</style>
