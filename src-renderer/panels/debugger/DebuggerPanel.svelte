<!-- The machine at the timeline's cursor, with steps forward and back. -->
<script lang="ts">
  import Bug from '@lucide/svelte/icons/bug';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import EmptyState from '../../common/EmptyState.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import BreakpointList from './BreakpointList.svelte';
  import Notice from './Notice.svelte';
  import Sections from './Sections.svelte';
  import StepBar from './StepBar.svelte';

  const { debug, session, breakpoints, workspace } = getLab();
  const text = $derived(language.text.debug);

  function onkeydown(event: KeyboardEvent): void {
    const direction = ({ ArrowLeft: -1, ArrowRight: 1 } as const)[event.key];
    const isTyping = event.target instanceof HTMLInputElement;
    if (!direction || isTyping || event.altKey || !session.cursor) return;
    event.preventDefault();
    void debug.stepMachine(event.shiftKey ? 'event' : 'instruction', direction);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<section aria-label={text.title} {onkeydown}>
  <StepBar />
  <Notice />
  <div class="body">
    {#if debug.error}
      <EmptyState icon={CircleX} tone="danger" title={text.failedTitle} text={debug.error} />
    {:else if debug.moment}
      <Sections moment={debug.moment} />
    {:else if debug.isBusy}
      <EmptyState title={text.replaying} />
    {:else}
      <EmptyState
        icon={breakpoints.list.length > 0 ? undefined : Bug}
        title={text.emptyTitle}
        text={workspace.target.kind === 'elf' ? text.emptyTextWithoutSources : text.emptyText}
      />
      {#if breakpoints.list.length > 0}<BreakpointList />{/if}
    {/if}
  </div>
</section>

<style>
  section,
  .body {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }

  .body {
    flex: 1;
    overflow: hidden auto;
  }

  .body > :global(.empty) {
    flex: 1 0 auto;
    height: auto;
  }
</style>
