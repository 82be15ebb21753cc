<script lang="ts">
  import Tabs from '../common/Tabs.svelte';
  import CheckpointList from '../panels/checkpoints/CheckpointList.svelte';
  import Guide from '../panels/checkpoints/Guide.svelte';
  import WhatHappened from '../panels/findings/WhatHappened.svelte';
  import Welcome from '../panels/workspace/Welcome.svelte';
  import { getLab } from '../state/lab';
  import { language } from '../state/language.svelte';

  const { view, workspace, builds, session, presenter } = getLab();
  const text = $derived(language.text.app);
  const assignment = $derived(workspace.isGraded ? workspace.assignment : null);

  /** Counts what the student has to mend now, which leaves out previews and notes. */
  const badge = $derived.by(() => {
    if (builds.report?.needsMake) return undefined;
    if (builds.failed) return { text: `${builds.errors.length || '!'}`, tone: 'danger' };
    const findings = session.record ? presenter.of(session.record).findings : [];
    const faults = findings.filter(({ tone }) => tone !== 'accent');
    return faults.length > 0 ? { text: `${faults.length}`, tone: faults[0].tone } : undefined;
  });
</script>

<aside aria-label={text.sidebar}>
  {#if assignment}<CheckpointList {assignment} brief={view.layout === 'writing'} />{/if}
  <Tabs
    label={text.sideTabs}
    bind:selected={view.sideTab}
    tabs={[
      { id: 'guide', label: text.tabs.guide },
      { id: 'happened', label: text.tabs.happened, badge },
    ]}
  >
    {#snippet panel(id)}
      {#if id === 'happened'}
        <WhatHappened />
      {:else if assignment}
        <Guide {assignment} />
      {:else}
        <Welcome />
      {/if}
    {/snippet}
  </Tabs>
</aside>

<style>
  aside {
    display: flex;
    flex-direction: column;
    background: var(--surface-sunken);
  }

  aside > :global(.tab-set) {
    flex: 1;
    min-height: 0;
  }
</style>
