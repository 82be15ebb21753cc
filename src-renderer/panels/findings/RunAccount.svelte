<!-- How a run ended and why, first cause first. -->
<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { firstError } from '../../../src-shared/first-error';
  import { outcomeOf, provenanceOf } from '../../../src-shared/paint/captions';
  import type { RunSummary } from '../../../src-shared/trace/run';
  import type { RunRecord } from '../../../src-shared/trace/trace';
  import { getLab } from '../../state/lab';
  import Callout from '../../common/Callout.svelte';
  import Disclosure from '../../common/Disclosure.svelte';
  import EvidenceList from './EvidenceList.svelte';
  import FindingCard from './FindingCard.svelte';
  import Headline from './Headline.svelte';
  import { headlineOf } from '../../common/outcome-words';

  let { record, summary }: { record: RunRecord; summary: RunSummary } = $props();
  const { runner, documents } = getLab();
  const tone = $derived(outcomeOf(record)!.tone);
</script>

{#if runner.shown && documents.editedSince(record.info.revision)}
  {@const choice = runner.shown}
  <Callout tone="accent" text="The sources have changed since this run.">
    <button class="button small" onclick={() => runner.replay(choice)}>
      <RotateCcw size={13} />Repeat it
    </button>
  </Callout>
{/if}
<Headline {tone} title={headlineOf(summary)} text={summary.explanation} />
{#each summary.findings as finding, index (finding)}
  <FindingCard {finding} number={index + 1} />
{/each}
{#if summary.ending.length > 0}
  <Disclosure title="Where each CPU ended" open={!firstError(summary.findings)}>
    <EvidenceList steps={summary.ending} />
  </Disclosure>
{/if}
<p class="small muted">{provenanceOf(record)}</p>
