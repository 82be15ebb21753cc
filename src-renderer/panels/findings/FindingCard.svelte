<script lang="ts">
  import type { Finding } from '../../../src-shared/trace/run';
  import { formatCount } from '../../../src-shared/trace/time';
  import Disclosure from '../../common/Disclosure.svelte';
  import RichText from '../../common/RichText.svelte';
  import EvidenceList from './EvidenceList.svelte';
  import Whereabouts from './Whereabouts.svelte';

  interface Props {
    finding: Finding;
    /** As on its flag in the timeline. */
    number: number;
  }

  let { finding, number }: Props = $props();
</script>

<Disclosure
  title="{number}. {finding.title}"
  tone={finding.severity === 'error' ? 'danger' : 'accent'}
  open={number === 1}
>
  <div>
    <p><RichText text={finding.message} /></p>
    <Whereabouts at={finding} />
  </div>
  <h4 class="small muted">Where to look</h4>
  <p><RichText text={finding.advice} /></p>
  {#if finding.evidence.length > 0}
    <h4 class="small muted">Step by step</h4>
    <EvidenceList steps={finding.evidence} />
  {/if}

  {#if finding.count > 1}
    <p class="small muted">Seen {formatCount(finding.count)} times in this run.</p>
  {/if}
</Disclosure>

<style>
  h4 {
    margin: 2px 0 -4px;
  }
</style>
