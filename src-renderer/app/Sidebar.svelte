<script lang="ts">
  import CheckpointList from '../panels/checkpoints/CheckpointList.svelte';
  import Guide from '../panels/checkpoints/Guide.svelte';
  import Tabs from '../common/Tabs.svelte';
  import WhatHappened from '../panels/findings/WhatHappened.svelte';
  import Welcome from '../panels/workspace/Welcome.svelte';
  import { getLab } from '../state/lab';

  const { view, workspace, builds, session } = getLab();
  const problems = $derived(
    builds.failed
      ? builds.errors.length
      : (session.record?.summary?.findings.filter(({ severity }) => severity === 'error').length ??
          0),
  );
  const happened = $derived({
    id: 'happened' as const,
    label: 'What happened',
    badge: problems ? { text: `${problems}`, tone: 'danger' } : undefined,
  });
</script>

<aside aria-label="The assignment">
  {#if workspace.editable}<CheckpointList />{:else}<Welcome />{/if}
  <Tabs
    label="Guide and diagnosis"
    bind:selected={view.sideTab}
    tabs={workspace.editable ? [{ id: 'guide', label: 'Guide' }, happened] : [happened]}
  >
    {#snippet panel(id)}
      {#if id === 'guide'}<Guide />{:else}<WhatHappened />{/if}
    {/snippet}
  </Tabs>
</aside>

<style>
  aside {
    display: grid;
    grid-template: auto minmax(240px, 1fr) / minmax(0, 1fr);
    overflow: hidden auto;
    background: var(--surface-sunken);
  }
</style>
