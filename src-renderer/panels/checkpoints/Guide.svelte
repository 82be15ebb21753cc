<script lang="ts">
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import type { Assignment } from '../../../src-shared/assignments';
  import Callout from '../../common/Callout.svelte';
  import MarkerWarnings from '../../common/MarkerWarnings.svelte';
  import RichText from '../../common/RichText.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import HandinStatus from './HandinStatus.svelte';

  let { assignment }: { assignment: Assignment } = $props();
  const { checks, runner, progress, presenter } = getLab();
  const text = $derived(language.text.checkpoints);
  const checkpoint = $derived(
    assignment.checkpoints.find(({ number }) => number === checks.selected) ??
      assignment.checkpoints[0],
  );
  const { number } = $derived(checkpoint);
  const { goal, hints, answer } = $derived(checkpoint.guide(language.text.guide));
  const result = $derived(checks.resultOf(number));
  const isOld = $derived(checks.last !== null && presenter.isOutdated(checks.last.revision));
  const revealed = $derived(progress.values.hints[number] ?? 0);
  const hintsLeft = $derived(revealed < hints.length);
  const answerShown = $derived(revealed > hints.length);

  function revealNext({ currentTarget }: { currentTarget: HTMLElement }): void {
    progress.showHints(number, answerShown ? hints.length : revealed + 1);
    requestAnimationFrame(() => currentTarget.scrollIntoView({ block: 'nearest' }));
  }
</script>

<div class="page">
  <MarkerWarnings />
  <HandinStatus />
  <div>
    <h3>{text.heading({ number, title: language.words.say(checkpoint.title) })}</h3>
    <p><RichText text={goal} /></p>
  </div>
  {#if result}
    {@const { witness } = result}
    <Callout tone={result.passed ? 'success' : 'accent'} text={presenter.reasonOf(result)}>
      {#if isOld}<span class="badge warning">{text.oldResult}</span>{/if}
      {#if witness}
        <button class="button small" onclick={() => runner.replay(witness)}>{text.showRun}</button>
      {/if}
    </Callout>
  {/if}
  <div class="stack" aria-live="polite">
    {#each hints.slice(0, revealed) as hint, index (hint)}
      <div class="card">
        <h4 class="small muted">{text.hint({ number: index + 1, count: hints.length })}</h4>
        <p><RichText text={hint} /></p>
      </div>
    {/each}
    {#if answer && answerShown}
      <div class="card">
        <h4 class="small muted">{text.answer}</h4>
        <p><RichText text={answer.text} /></p>
        <pre>{answer.code}</pre>
      </div>
    {/if}
    {#if hintsLeft || answer}
      <button class={['button', { quiet: !hintsLeft }]} onclick={revealNext}>
        {#if hintsLeft}
          <Lightbulb size={15} />{revealed === 0 ? text.firstHint : text.nextHint}
        {:else}
          {answerShown ? text.hideAnswer : text.showAnswer}
        {/if}
      </button>
    {/if}
  </div>
</div>

<style>
  h3 {
    margin-bottom: 2px;
  }

  pre {
    margin-top: 6px;
    padding: 8px;
    border-radius: 4px;
    background: var(--surface-sunken);
    white-space: pre-wrap;
  }

  .stack > button {
    align-self: start;
    scroll-margin: 12px;
  }
</style>
