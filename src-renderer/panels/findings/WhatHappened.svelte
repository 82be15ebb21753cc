<script lang="ts">
  import Stethoscope from '@lucide/svelte/icons/stethoscope';
  import { getLab } from '../../state/lab';
  import EmptyState from '../../common/EmptyState.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import BuildProblems from './BuildProblems.svelte';
  import Headline from './Headline.svelte';
  import RunAccount from './RunAccount.svelte';

  const { builds, session, runner } = getLab();
  const { record } = $derived(session);
</script>

{#if builds.report && builds.failed}
  <div class="page"><BuildProblems report={builds.report} /></div>
{:else if runner.busyCpus || session.running}
  <div class="page">
    <p class="row muted"><Spinner />{session.running ? 'Running…' : 'Building…'}</p>
  </div>
{:else if session.error}
  <div class="page">
    <Headline tone="danger" title="The run could not go on" text={session.error} />
  </div>
{:else if record?.summary}
  <div class="page"><RunAccount {record} summary={record.summary} /></div>
{:else}
  <EmptyState
    icon={Stethoscope}
    title="Nothing has run yet"
    text="After a run, this says how it ended. After a failure, it leads you to the cause."
  />
{/if}
