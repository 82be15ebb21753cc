<script lang="ts">
  import Tabs from '../common/Tabs.svelte';
  import ConsolePanel from '../panels/console/ConsolePanel.svelte';
  import InspectorPanel from '../panels/inspector/InspectorPanel.svelte';
  import StressPanel from '../panels/stress/StressPanel.svelte';
  import ThreadsPanel from '../panels/threads/ThreadsPanel.svelte';
  import { getLab } from '../state/lab';
  import { language } from '../state/language.svelte';

  const { view, session, stress, presenter } = getLab();
  const failures = $derived(
    stress.failures.length > 0 && !presenter.isOutdated(stress.revision)
      ? { text: `${stress.failures.length}`, tone: presenter.stressTone }
      : undefined,
  );
  const tabs = $derived(
    (['console', 'inspector', 'threads', 'stress'] as const)
      .filter((id) => id !== 'inspector' || view.layout === 'running')
      .map((id) => ({
        id,
        label: language.text.app.tabs[id],
        badge: id === 'stress' ? failures : undefined,
      })),
  );
</script>

<Tabs label={language.text.app.lowerTabs} bind:selected={view.lowerTab} {tabs}>
  {#snippet panel(id)}
    {#if id === 'console'}
      <ConsolePanel {session} />
    {:else if id === 'inspector'}
      <InspectorPanel {session} />
    {:else if id === 'threads'}
      <ThreadsPanel {session} />
    {:else}
      <StressPanel />
    {/if}
  {/snippet}
</Tabs>
