<!-- How a run ended and why, first cause first. -->
<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import type { RunSummary } from '../../src-shared/trace/run';
  import { getLab } from '../app/lab';
  import Callout from '../common/Callout.svelte';
  import Disclosure from '../common/Disclosure.svelte';
  import EvidenceList from './EvidenceList.svelte';
  import FindingCard from './FindingCard.svelte';
  import Headline from './Headline.svelte';
  import { headlineOf } from './outcome-words';

  let { summary }: { summary: RunSummary } = $props();
  const { runner, session, workspace, documents } = getLab();
  const tone = $derived(
    summary.passed ? 'success' : summary.outcome === 'stopped' ? 'accent' : 'danger',
  );
  const outdated = $derived(
    workspace.editable &&
      (documents.unsaved.length > 0 || session.record?.info.revision !== workspace.target.revision),
  );
</script>

{#if outdated && runner.shown}
  {@const choice = runner.shown}
  <Callout tone="accent" text="The sources have changed since this run.">
    <button class="button small" onclick={() => runner.replay(choice)}>
      <RotateCcw size={13} />Repeat it
    </button>
  </Callout>
{/if}
<Headline {tone} title={headlineOf(summary)} text={summary.explanation} />
{#each summary.findings as finding, index (finding)}
  <FindingCard {finding} open={index === 0} />
{/each}
{#if summary.ending.length > 0}
  <Disclosure
    title="Where each CPU ended"
    open={summary.findings.length === 0 || summary.outcome === 'hang'}
  >
    <EvidenceList steps={summary.ending} />
  </Disclosure>
{/if}
