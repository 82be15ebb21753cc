<script lang="ts">
  import SearchX from '@lucide/svelte/icons/search-x';
  import Terminal from '@lucide/svelte/icons/terminal';
  import { ConsoleSearch, type ConsoleFilter } from '../../../src-shared/trace/console-search';
  import EmptyState from '../../common/EmptyState.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import RunBadge from '../../common/RunBadge.svelte';
  import Filters from './Filters.svelte';
  import Keyboard from './Keyboard.svelte';
  import Lines from './Lines.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  /** A search of more lines than this goes on in later tasks, so that typing never waits. */
  const LINES_AT_ONCE = 20_000;
  const ROOM_FOR_FULL_LABELS = 460;
  const NO_FILTER: ConsoleFilter = { text: '', level: null, cpu: null, pid: null };

  let { session }: { session: RunSession } = $props();
  const { workspace } = getLab();
  const hasShell = $derived(workspace.target.hasShell);
  let filter = $state({ ...NO_FILTER });
  let passes = $state(0);
  let width = $state(0);
  let typing = $state(false);
  let keyboard = $state<Keyboard>();
  let lines = $state<Lines>();

  const text = $derived(language.text.terminal);
  const run = $derived(session.focused);
  const takesInput = $derived(session.running && run === session.record);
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

  // A shell takes the keyboard as its run starts.
  $effect(() => {
    if (hasShell) keyboard?.focus();
  });

  function send(typed: string): Promise<void> {
    lines?.showEnd();
    return session.sendInput(typed);
  }
</script>

<div class="console" bind:clientWidth={width}>
  {#if !run || !found}
    <EmptyState icon={Terminal} title={text.emptyTitle} text={text.emptyText} />
  {:else}
    <div class="bar small">
      <RunBadge {session} />
      <Filters bind:filter record={run} brief={width < ROOM_FOR_FULL_LABELS} />
      <span class="count muted">
        {found.rows < found.total
          ? text.matchCount({ found: found.rows, count: found.total })
          : text.lineCount({ count: found.total })}
      </span>
    </div>
    {#if found.rows > 0}
      {#key log}<Lines
          bind:this={lines}
          {session}
          {run}
          {found}
          needle={filter.text}
          showsCaret={takesInput && typing}
          onType={() => keyboard?.focus()}
        />{/key}
    {:else if found.total === 0}
      <EmptyState icon={Terminal} title={text.nothingPrinted} />
    {:else}
      <EmptyState icon={SearchX} title={found.done ? text.noMatch : text.searching}>
        <button class="button small" onclick={() => (filter = { ...NO_FILTER })}>
          {text.showAll}
        </button>
      </EmptyState>
    {/if}
    {#if takesInput}
      <Keyboard bind:this={keyboard} bind:focused={typing} onSend={send} />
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
    flex: none;
    min-width: 48px;
    font-size: 11px;
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
</style>
