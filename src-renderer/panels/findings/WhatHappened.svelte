<script lang="ts">
  import Stethoscope from '@lucide/svelte/icons/stethoscope';
  import EmptyState from '../../common/EmptyState.svelte';
  import MarkerWarnings from '../../common/MarkerWarnings.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import BuildNotes from './BuildNotes.svelte';
  import BuildProblems from './BuildProblems.svelte';
  import Headline from './Headline.svelte';
  import RunAccount from './RunAccount.svelte';

  const { builds, session, runner, workspace } = getLab();
  const { record } = $derived(session);
  const text = $derived(language.text.happened);
  /** A kernel without a shell also listens to its console while it is idle. */
  const takesInput = $derived(workspace.target.hasShell || !workspace.assignment);
</script>

{#if builds.report && builds.failed}
  <div class="page"><BuildProblems report={builds.report} /><BuildNotes /></div>
{:else if session.running && session.awaitsInput && !session.starting && takesInput}
  <div class="page">
    <Headline tone="accent" title={text.waitingTitle} text={text.waitingText} />
  </div>
{:else if runner.busyCpus || session.running}
  <div class="page">
    <p class="row muted"><Spinner />{session.running ? text.running : text.building}</p>
  </div>
{:else if session.error}
  <div class="page"><Headline tone="danger" title={text.brokeOff} text={session.error} /></div>
{:else if record || builds.problems.length > 0}
  <div class="page">
    <MarkerWarnings />{#if record}<RunAccount run={record} />{/if}<BuildNotes />
  </div>
{:else}
  <EmptyState icon={Stethoscope} title={text.emptyTitle} text={text.emptyText} />
{/if}
