<script lang="ts">
  import SearchX from '@lucide/svelte/icons/search-x';
  import Terminal from '@lucide/svelte/icons/terminal';
  import { ConsoleSearch, type ConsoleFilter } from '../../../src-shared/trace/console-search';
  import { counted, formatCount } from '../../../src-shared/trace/time';
  import EmptyState from '../../common/EmptyState.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import RunBadge from '../../common/RunBadge.svelte';
  import Filters from './Filters.svelte';
  import InputLine from './InputLine.svelte';
  import Lines from './Lines.svelte';

  /** A search of more lines than this goes on in later tasks, so that typing never waits. */
  const LINES_AT_ONCE = 20_000;
  const NO_FILTER: ConsoleFilter = { text: '', level: null, cpu: null, pid: null };

  let { session }: { session: RunSession } = $props();
  let filter = $state({ ...NO_FILTER });
  let passes = $state(0);

  const run = $derived(session.focused);
  const log = $derived(run?.trace.console);
  const search = $derived(log && new ConsoleSearch(log, { ...filter }));
  const found = $derived.by(() => {
    void passes;
    if (!run || !search) return null;
    const done = search.advance(LINES_AT_ONCE);
    return { search, done, rows: search.rows, total: search.log.length };
  });

  $effect(() => {
    if (!found || found.done) return;
    const timer = setTimeout(() => passes++);
    return () => clearTimeout(timer);
  });
</script>

<div class="console">
  {#if !run || !found}
    <EmptyState
      icon={Terminal}
      title="No output yet"
      text="What the kernel prints appears here, linked to the timeline."
    />
  {:else}
    <div class="bar small">
      <RunBadge {session} />
      <Filters bind:filter record={run} />
      <span class="count muted">
        {found.rows < found.total
          ? `${formatCount(found.rows)} of ${formatCount(found.total)}`
          : counted(found.total, 'line')}
      </span>
    </div>
    {#if found.rows > 0}
      {#key log}<Lines {session} {run} {found} needle={filter.text} />{/key}
    {:else if found.total === 0}
      <EmptyState icon={Terminal} title="The kernel has printed nothing" />
    {:else}
      <EmptyState icon={SearchX} title={found.done ? 'No line matches' : 'Searching…'}>
        <button class="button small" onclick={() => (filter = { ...NO_FILTER })}>
          Show all lines
        </button>
      </EmptyState>
    {/if}
    {#if session.running && run === session.record}
      <InputLine onSend={(text) => session.sendInput(text)} />
    {/if}
  {/if}
</div>

<style>
  .console {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .count {
    min-width: 60px;
    font-size: 11px;
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
</style>
