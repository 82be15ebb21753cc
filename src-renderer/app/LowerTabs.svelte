<script lang="ts">
  import Tabs from '../common/Tabs.svelte';
  import ConsolePanel from '../panels/console/ConsolePanel.svelte';
  import InspectorPanel from '../panels/inspector/InspectorPanel.svelte';
  import StressPanel from '../panels/stress/StressPanel.svelte';
  import ThreadsPanel from '../panels/threads/ThreadsPanel.svelte';
  import { getLab } from '../state/lab';

  const { view, session, stress } = getLab();
  const failures = $derived(
    stress.failures.length ? { text: `${stress.failures.length}`, tone: 'danger' } : undefined,
  );
</script>

<Tabs
  label="The run in detail"
  bind:selected={view.lowerTab}
  tabs={[
    { id: 'console', label: 'Console' },
    { id: 'inspector', label: 'Inspector' },
    { id: 'threads', label: 'Threads' },
    { id: 'stress', label: 'Stress', badge: failures },
  ]}
>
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
