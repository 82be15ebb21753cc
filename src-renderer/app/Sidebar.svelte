<script lang="ts">
  import CheckpointList from '../panels/checkpoints/CheckpointList.svelte';
  import Guide from '../panels/checkpoints/Guide.svelte';
  import Tabs from '../common/Tabs.svelte';
  import WhatHappened from '../panels/findings/WhatHappened.svelte';
  import Welcome from '../panels/workspace/Welcome.svelte';
  import { getLab } from '../state/lab';
  import { language } from '../state/language.svelte';

  const { view, workspace, builds, session } = getLab();
  const problems = $derived(
    builds.failed
      ? builds.errors.length
      : (session.record?.summary?.findings.filter(({ severity }) => severity === 'error').length ??
          0),
  );
  const happened = $derived({
    id: 'happened' as const,
    label: language.text.app.tabs.happened,
    badge: problems ? { text: `${problems}`, tone: 'danger' } : undefined,
  });
</script>

<aside aria-label={language.text.app.sidebar}>
  {#if workspace.editable}<CheckpointList />{:else}<Welcome />{/if}
  <Tabs
    label={language.text.app.sideTabs}
    bind:selected={view.sideTab}
    tabs={workspace.editable
      ? [{ id: 'guide', label: language.text.app.tabs.guide }, happened]
      : [happened]}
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
