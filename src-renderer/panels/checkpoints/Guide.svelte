<script lang="ts">
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import { FULL_POINTS } from '../../../src-shared/api/assignment';
  import CommandButton from '../../common/CommandButton.svelte';
  import { getLab } from '../../state/lab';
  import Callout from '../../common/Callout.svelte';
  import RichText from '../../common/RichText.svelte';
  import { GUIDES } from './guide-text';

  const { checks, runner } = getLab();
  const guide = $derived(GUIDES[checks.selected - 1]);
  const result = $derived(checks.resultOf(guide.number));
  const revealed = $derived(checks.revealed[guide.number] ?? 0);
  const hintsLeft = $derived(revealed < guide.hints.length);
  const answerShown = $derived(revealed > guide.hints.length);

  function revealNext({ currentTarget }: { currentTarget: HTMLElement }): void {
    checks.revealed[guide.number] = answerShown ? guide.hints.length : revealed + 1;
    requestAnimationFrame(() => currentTarget.scrollIntoView({ block: 'nearest' }));
  }
</script>

<div class="page">
  {#if checks.points === FULL_POINTS}
    <Callout tone="success" text="All three checkpoints pass. Only the report is left.">
      <CommandButton command="report" class="small" />
    </Callout>
  {/if}
  <div>
    <h3>Checkpoint {guide.number}: {guide.title}</h3>
    <p><RichText text={guide.goal} /></p>
  </div>
  {#if result}
    {@const { witness } = result}
    <Callout tone={result.passed ? 'success' : 'warning'} text={result.reason}>
      {#if witness}<button class="button small" onclick={() => runner.replay(witness)}>
          Show that run
        </button>{/if}
    </Callout>
  {/if}
  <div class="stack" aria-live="polite">
    {#each guide.hints.slice(0, revealed) as hint, index (hint)}
      <div class="card">
        <h4 class="small muted">Hint {index + 1} of {guide.hints.length}</h4>
        <p><RichText text={hint} /></p>
      </div>
    {/each}
    {#if answerShown}
      <div class="card">
        <h4 class="small muted">Answer</h4>
        <p><RichText text={guide.answer.text} /></p>
        <pre>{guide.answer.code}</pre>
      </div>
    {/if}
    <button class={['button', { quiet: !hintsLeft }]} onclick={revealNext}>
      {#if hintsLeft}
        <Lightbulb size={15} />{revealed === 0 ? 'Show a hint' : 'Next hint'}
      {:else}
        {answerShown ? 'Hide' : 'Show'} the answer
      {/if}
    </button>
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
