<!-- What a run means for the student, and what was found in it, first cause first. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { firstError } from '../../../src-shared/first-error';
  import { provenanceOf } from '../../../src-shared/paint/captions';
  import Callout from '../../common/Callout.svelte';
  import Disclosure from '../../common/Disclosure.svelte';
  import RichText from '../../common/RichText.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import type { ShownFinding } from '../../state/presentation.svelte';
  import type { Run } from '../../state/run-session.svelte';
  import EvidenceList from './EvidenceList.svelte';
  import FindingCard from './FindingCard.svelte';
  import Headline from './Headline.svelte';

  let props: { run: Run } = $props();
  const { runner, presenter, checks } = getLab();
  const { run, outcome, outdated, assessment, findings } = $derived(presenter.of(props.run));
  const text = $derived(language.text.happened);
  const standing = $derived(checks.standingOf(run.info.revision));

  /** Why the checkpoint is not reached, where this run itself does not show it. */
  const reason = $derived.by(() => {
    const isExplained = findings.some((shown) => shown.previewOf === null && shown.isTaught);
    if (assessment.kind !== 'not-yet' || isExplained) return null;
    const result = checks.resultOf(assessment.checkpoint.number);
    return result && checks.last?.revision === run.info.revision
      ? presenter.reasonOf(result)
      : null;
  });

  /** The first finding that is not about a checkpoint beyond the next. */
  const opened = $derived(findings.findIndex(isForNow));

  function isForNow({ previewOf }: ShownFinding): boolean {
    return previewOf === null || previewOf === standing?.next?.number;
  }
</script>

{#if outdated && run.choice}
  {@const { choice } = run}
  <Callout tone="warning" text={text.outdated}>
    <button class="button small" onclick={() => runner.replay(choice)}>
      <RotateCcw size={13} />{text.runAgain}
    </button>
  </Callout>
{/if}
{#if outcome}<Headline tone={outcome.tone} title={outcome.headline} text={outcome.detail} />{/if}
{#if !standing && checks.running}
  <p class="row small muted"><Spinner size={13} />{text.checking}</p>
{/if}
{#if reason}<p><RichText text={reason} /></p>{/if}
{#if assessment.kind === 'reached' && standing?.next}
  {@const { number, title } = standing.next}
  <button class="card row next" onclick={() => checks.select(number)}>
    <span class="spacer">{text.next({ number, title: language.words.say(title) })}</span>
    <ArrowRight size={15} />
  </button>
{/if}
{#each findings as shown, index (`${run.id} ${index}`)}
  <FindingCard {shown} number={index + 1} open={index === opened} />
{/each}
{#if run.summary?.ending.length}
  <Disclosure title={text.endings} open={!firstError(props.run.summary!.findings)}>
    <EvidenceList steps={run.summary.ending} />
  </Disclosure>
{/if}
<p class="small muted">{provenanceOf(run, language.words)}</p>

<style>
  .next {
    border-color: transparent;
    background: var(--accent-tint);
    color: var(--accent);
    font-weight: 500;
  }

  .next:hover {
    border-color: var(--accent);
  }
</style>
