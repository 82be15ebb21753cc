<script lang="ts">
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import { fullPoints, type Assignment } from '../../../src-shared/assignments';
  import CommandButton from '../../common/CommandButton.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import ToneIcon from '../../common/ToneIcon.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  interface Props {
    assignment: Assignment;
    /** Shows only the total, where there is little room. */
    brief?: boolean;
  }

  let { assignment, brief }: Props = $props();
  const { checks, presenter, workspace } = getLab();
  const text = $derived(language.text.checkpoints);
  const isOld = $derived(checks.last !== null && presenter.isOutdated(checks.last.revision));
  const status = $derived.by(() => {
    if (checks.running) return text.checking;
    if (!checks.last) return text.notChecked;
    const total = { points: checks.last.points, full: fullPoints(assignment) };
    return isOld ? text.oldTotal(total) : text.total(total);
  });
</script>

<section aria-label={text.title}>
  <div class="heading">
    <h2>
      {text.assignment({ ...assignment, title: language.words.say(assignment.title) })}
      {#if workspace.target.isPractice}<span class="badge" title={text.practice}>
          {text.practiceBadge}
        </span>{/if}
    </h2>
    <p class="small muted" role="status">{status}</p>
    <CommandButton command="check" class="small" hint={text.checkHint} busy={checks.requested} />
  </div>
  {#each brief ? [] : assignment.checkpoints as { number, title, points } (number)}
    <button
      class="row checkpoint"
      aria-current={number === checks.selected}
      onclick={() => checks.select(number)}
    >
      {#if checks.resultOf(number)?.passed}
        <span class:old={isOld}><ToneIcon tone="success" label={text.passed} /></span>
      {:else}
        {@const isCurrent = number === checks.current}
        <span class={['row', isCurrent ? 'current' : 'muted']} role="img" aria-label={text.notYet}>
          {#if checks.isJudging(number)}
            <Spinner size={16} />
          {:else if isCurrent}
            <CircleDot size={16} />
          {:else}
            <CircleDashed size={16} />
          {/if}
        </span>
      {/if}
      <span class="spacer">{number}. {language.words.say(title)}</span>
      <span class="small muted worth">{text.worth({ points })}</span>
    </button>
  {/each}
</section>

<style>
  section {
    padding: 8px 6px 6px;
    border-bottom: 1px solid var(--border);
  }

  .heading {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: center;
    gap: 0 8px;
    padding: 0 6px 6px;
  }

  h2 {
    grid-column: span 2;
  }

  .checkpoint {
    width: 100%;
    padding: 4px 6px;
    border-radius: var(--radius);
  }

  .checkpoint:hover {
    background: var(--surface-hover);
  }

  .checkpoint[aria-current='true'] {
    background: var(--accent-tint);
    font-weight: 500;
  }

  .heading:last-child {
    padding-bottom: 0;
  }

  .current {
    color: var(--accent);
  }

  .old {
    filter: grayscale(1);
  }

  .worth {
    white-space: nowrap;
  }
</style>
