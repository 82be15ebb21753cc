<script lang="ts">
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import { CHECKPOINTS, FULL_POINTS } from '../../../src-shared/api/assignment';
  import { counted } from '../../../src-shared/trace/time';
  import CommandButton from '../../common/CommandButton.svelte';
  import { getLab } from '../../state/lab';
  import Spinner from '../../common/Spinner.svelte';
  import ToneIcon from '../../common/ToneIcon.svelte';
  import { GUIDES } from './guide-text';

  const { checks, workspace, documents, view } = getLab();
  const status = $derived.by(() => {
    const { lastCheck } = workspace.target;
    if (checks.running) return 'Checking…';
    if (!lastCheck) return 'Not checked yet';
    const edited = documents.editedSince(lastCheck.revision);
    return `${checks.points} of ${FULL_POINTS} points${edited ? ', before your edits' : ''}`;
  });

  function select(number: number): void {
    checks.selected = number;
    view.sideTab = 'guide';
  }
</script>

<section aria-label="Checkpoints">
  <div class="row heading">
    <div class="spacer">
      <h2>Checkpoints</h2>
      <p class="small muted" role="status">{status}</p>
    </div>
    <CommandButton
      command="check"
      icon={ListChecks}
      hint="Judge all three checkpoints"
      busy={checks.running}
    />
  </div>
  {#each CHECKPOINTS as { number, worth }, index (number)}
    {@const result = checks.resultOf(number)}
    <button
      class="row checkpoint"
      aria-current={number === checks.selected}
      onclick={() => select(number)}
    >
      {#if result}
        <ToneIcon
          tone={result.passed ? 'success' : 'danger'}
          label={result.passed ? 'Passed' : 'Failed'}
        />
      {:else}
        <span class="row muted">
          {#if checks.running}<Spinner size={16} />{:else}<CircleDashed size={16} />{/if}
        </span>
      {/if}
      <span class="spacer truncate">{number}. {GUIDES[index].title}</span>
      <span class="small muted">{counted(worth, 'point')}</span>
    </button>
  {/each}
</section>

<style>
  section {
    padding: 10px 6px 8px;
    border-bottom: 1px solid var(--border);
  }

  .heading {
    padding: 0 6px 8px;
  }

  .checkpoint {
    width: 100%;
    padding: 5px 6px;
    border-radius: var(--radius);
  }

  .checkpoint:hover {
    background: var(--surface-hover);
  }

  .checkpoint[aria-current='true'] {
    background: var(--accent-tint);
    font-weight: 500;
  }
</style>
