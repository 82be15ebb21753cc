<!-- The lines that pass the filter. Choosing one moves the timeline's cursor, and the reverse. -->
<script lang="ts">
  import { pidColour } from '../../../src-shared/paint/palette';
  import type { ConsoleSearch } from '../../../src-shared/trace/console-search';
  import { NANOSECONDS_PER_SECOND, NO_PID } from '../../../src-shared/trace/events';
  import type { Run, RunSession } from '../../state/run-session.svelte';
  import LineText from './LineText.svelte';
  import VirtualRows from './VirtualRows.svelte';

  interface Props {
    session: RunSession;
    run: Run;
    /** A new object whenever the search has found more. */
    found: { search: ConsoleSearch; rows: number };
    needle: string;
  }

  let { session, run, found, needle }: Props = $props();
  const id = $props.id();
  let list: VirtualRows;
  /** Lines can share a time, so the cursor alone does not say which was chosen. */
  let chosen = $state(-1);

  const current = $derived.by(() => {
    const { search } = found;
    const time = session.cursor?.time;
    if (time === undefined) return -1;
    return search.log.times.at(chosen) === time ? search.rowOf(chosen) : search.rowAt(time);
  });

  function choose(row: number): void {
    chosen = found.search.lineOf(Math.max(0, Math.min(found.rows - 1, row)));
    const { time, cpu } = found.search.log.piece(chosen);
    session.point(run, time, { cpu });
  }

  function onkeydown(event: KeyboardEvent): void {
    const from = current < 0 ? found.rows : current;
    const page = list.rowsInPage();
    const targets: Partial<Record<string, number>> = {
      ArrowUp: from - 1,
      ArrowDown: from + 1,
      PageUp: from - page,
      PageDown: from + page,
      Home: 0,
      End: found.rows,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    choose(target);
  }
</script>

<VirtualRows
  bind:this={list}
  count={found.rows}
  {current}
  role="listbox"
  tabindex={0}
  aria-label="Console lines"
  aria-activedescendant={current < 0 ? undefined : `${id}-${current}`}
  {onkeydown}
  onpointerleave={() => (session.viewport.hovered = null)}
>
  {#snippet row(index)}
    {@const { time, pid, runs } = found.search.log.line(found.search.lineOf(index))}
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
    <div
      id="{id}-{index}"
      class="line"
      role="option"
      aria-selected={index === current}
      aria-posinset={index + 1}
      aria-setsize={found.rows}
      onclick={() => getSelection()?.isCollapsed !== false && choose(index)}
      onpointermove={() => (session.viewport.hovered = { pid: null, time })}
    >
      <span class="time" style:border-color={pid === NO_PID ? null : pidColour(pid)}>
        {(time / NANOSECONDS_PER_SECOND).toFixed(4)}
      </span>
      <span class="text"><LineText {runs} {needle} /></span>
    </div>
  {/snippet}
</VirtualRows>

<style>
  .line {
    display: flex;
    font-family: var(--font-mono);
    font-size: 11.5px;
    cursor: default;
  }

  .line:hover {
    background: var(--surface-sunken);
  }

  .line[aria-selected='true'] {
    background: var(--accent-tint);
  }

  .time {
    flex: none;
    min-width: 58px;
    padding: 0 5px;
    border-right: 3px solid transparent;
    color: var(--text-muted);
    font-size: 10px;
    text-align: right;
    user-select: none;
  }

  .text {
    padding: 0 8px 0 7px;
    white-space: pre;
  }
</style>
