<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import IconButton from '../common/IconButton.svelte';
  import Tabs from '../common/Tabs.svelte';
  import ConsolePanel from '../panels/console/ConsolePanel.svelte';
  import DebuggerPanel from '../panels/debugger/DebuggerPanel.svelte';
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
    (['console', 'debugger', 'threads', 'stress'] as const)
      .filter((id) => id !== 'debugger' || view.layout === 'running')
      .map((id) => ({
        id,
        label: language.text.app.tabs[id],
        badge: id === 'stress' ? failures : undefined,
      })),
  );
  const canFold = $derived(view.layout === 'writing');
  const isFolded = $derived(canFold && view.isLowerFolded);

  function unfoldByTab({ target }: MouseEvent): void {
    if (canFold && (target as HTMLElement).closest('[role=tab]')) view.isLowerFolded = false;
  }
</script>

<div class="lower" class:folded={isFolded} onclickcapture={unfoldByTab}>
  <Tabs label={language.text.app.lowerTabs} bind:selected={view.lowerTab} {tabs}>
    {#snippet panel(id)}
      {#if id === 'console'}
        <ConsolePanel {session} />
      {:else if id === 'debugger'}
        <DebuggerPanel />
      {:else if id === 'threads'}
        <ThreadsPanel {session} />
      {:else}
        <StressPanel />
      {/if}
    {/snippet}
  </Tabs>
  {#if canFold}
    <span class="fold">
      <IconButton
        icon={isFolded ? ChevronUp : ChevronDown}
        label={isFolded ? language.text.app.unfoldLower : language.text.app.foldLower}
        onclick={() => (view.isLowerFolded = !isFolded)}
      />
    </span>
  {/if}
</div>

<style>
  .lower {
    position: relative;
    height: 100%;
  }

  .fold {
    position: absolute;
    top: 6px;
    right: 6px;
    display: flex;
  }

  .folded :global(.tab-panel) {
    visibility: hidden;
  }
</style>
