<script lang="ts" generics="Thread extends ThreadTimes">
  import { max } from 'd3';
  import { pidColour } from '../../../src-shared/paint/palette';
  import { placeOn } from '../../../src-shared/trace/slices';
  import type { ThreadTimes } from '../../../src-shared/trace/statistics';
  import type { TimeRange } from '../../../src-shared/trace/time';
  import PidChip from '../../common/PidChip.svelte';
  import { language } from '../../state/language.svelte';
  import type { Run, RunSession } from '../../state/run-session.svelte';
  import type { TableColumn } from './columns';

  const MOST_ROWS = 200;

  interface Props {
    session: RunSession;
    run: Run;
    threads: Thread[];
    columns: TableColumn<Thread>[];
  }

  let { session, run, threads, columns }: Props = $props();
  const { viewport } = $derived(session);
  const text = $derived(language.text.threads);
  const hints: Record<string, string> = $derived(text.columnHints);
  /** Null sorts by pid; a column sorts from its greatest value down. */
  let sortedBy = $state.raw<TableColumn<Thread> | null>(null);

  const shown = $derived(columns.filter(({ optional, value }) => !optional || threads.some(value)));
  const rows = $derived(
    threads.toSorted((a, b) => (sortedBy ? sortedBy.value(b) - sortedBy.value(a) : 0)),
  );
  const busiest = $derived(max(threads, ({ running }) => running) || 1);

  function showWait(pid: number, wait: TimeRange): void {
    const middle = (wait.start + wait.end) / 2;
    viewport.lanes = 'thread';
    viewport.centre(middle, 4 * (wait.end - wait.start));
    session.point(run, middle, placeOn(run.trace, run.trace.thread(pid)!, middle));
  }
</script>

<table aria-label={text.table} onpointerleave={() => (viewport.hovered = null)}>
  <thead>
    <tr>
      <th scope="col" aria-sort={sortedBy ? undefined : 'ascending'}>
        <button onclick={() => (sortedBy = null)}>{text.thread}</button>
      </th>
      {#each shown as column (column)}
        <th scope="col" aria-sort={sortedBy === column ? 'descending' : undefined}>
          <button title={hints[column.name]} onclick={() => (sortedBy = column)}>
            {text.columns[column.name]}
          </button>
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each rows.slice(0, MOST_ROWS) as thread (thread.pid)}
      {@const { pid, name, running } = thread}
      <tr class:lit={viewport.spotlight === pid} onpointermove={() => (viewport.hovered = { pid })}>
        <th scope="row">
          <button
            class="row"
            aria-pressed={viewport.pinnedPid === pid}
            onclick={() => viewport.togglePin(pid)}
          >
            <PidChip {pid} /><span class="truncate">{name}</span>
          </button>
        </th>
        {#each shown as { value, format, range }, index (index)}
          <td>
            {#if range && value(thread) > 0}
              <button
                class="link"
                title={text.showWait}
                onclick={() => showWait(pid, range(thread))}
              >
                {format(value(thread))}
              </button>
            {:else}
              {format(value(thread))}
            {/if}
            {#if index === 0}
              <div
                class="share"
                style:background={pidColour(pid)}
                style:scale="{running / busiest} 1"
              ></div>
            {/if}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
{#if rows.length > MOST_ROWS}
  <p class="small muted">
    {text.firstRows({ shown: MOST_ROWS, count: rows.length })}
  </p>
{/if}

<style>
  table {
    width: 100%;
    border-spacing: 0;
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  th,
  td {
    height: 23px;
    padding: 0 4px;
    font-weight: 400;
    text-align: right;
  }

  th:first-child,
  p {
    padding-left: 12px;
    text-align: left;
  }

  tr > :last-child {
    padding-right: 12px;
  }

  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    height: 26px;
    border-bottom: 1px solid var(--border);
    background: var(--surface);
    color: var(--text-muted);
    font-size: 11px;
    font-weight: 500;
    line-height: 1.15;
    white-space: normal;
  }

  thead button {
    text-align: inherit;
  }

  thead th[aria-sort],
  thead button:hover {
    color: var(--text);
  }

  .row {
    gap: 6px;
    max-width: 110px;
  }

  .lit {
    background: var(--surface-hover);
  }

  .share {
    height: 2px;
    margin: -1px 0 -1px auto;
    max-width: 52px;
    transform-origin: right;
  }
</style>
