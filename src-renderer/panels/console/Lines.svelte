<!-- The lines that pass the filter. Choosing one moves the timeline's cursor, and the reverse. -->
<script lang="ts">
  import { pidColour } from '../../../src-shared/paint/palette';
  import { plainLine } from '../../../src-shared/trace/ansi';
  import type { ConsoleSearch } from '../../../src-shared/trace/console-search';
  import { NANOSECONDS_PER_SECOND, NO_PID } from '../../../src-shared/trace/events';
  import type { Run, RunSession } from '../../state/run-session.svelte';
  import LineText from './LineText.svelte';
  import VirtualRows from './VirtualRows.svelte';
  import { language } from '../../state/language.svelte';

  const ERASE_AFTER_CURSOR = '\x1b[K';

  interface Props {
    session: RunSession;
    run: Run;
    /** A new object whenever the search has found more. */
    found: { search: ConsoleSearch; rows: number };
    needle: string;
    showsCaret: boolean;
    /** Called when the student means to type to the kernel. */
    onType: () => void;
  }

  let { session, run, found, needle, showsCaret, onType }: Props = $props();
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

  /** The text in front of the guest's cursor, while its last line is unfinished. */
  const beforeCaret = $derived.by(() => {
    const { log } = found.search;
    const { text } = log.piece(log.length - 1);
    return showsCaret && !text.endsWith('\n') ? plainLine(text + ERASE_AFTER_CURSOR) : null;
  });

  export function showEnd(): void {
    list.showEnd();
  }

  function choose(row: number): void {
    chosen = found.search.lineOf(Math.max(0, Math.min(found.rows - 1, row)));
    const { time, cpu } = found.search.log.piece(chosen);
    session.point(run, time, { cpu });
  }

  /** A click on the prompt, or below it, starts typing. A drag selects text. */
  function onclick({ target }: MouseEvent): void {
    if (getSelection()?.isCollapsed === false) return;
    const position = (target as Element).closest('[aria-posinset]')?.ariaPosInSet;
    const row = position ? Number(position) - 1 : null;
    if (session.running && (row === null || row === found.rows - 1)) onType();
    else if (row !== null) choose(row);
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
    if (target === undefined) {
      // The focus moves before the key types, so the character arrives in the console's input.
      if (event.key.length === 1 && !event.ctrlKey && !event.metaKey) onType();
      return;
    }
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
  aria-label={language.text.terminal.lines}
  aria-activedescendant={current < 0 ? undefined : `${id}-${current}`}
  {onkeydown}
  {onclick}
  onpointerleave={() => (session.viewport.hovered = null)}
>
  {#snippet row(index)}
    {@const { time, pid, runs, index: line } = found.search.log.line(found.search.lineOf(index))}
    <!-- svelte-ignore a11y_interactive_supports_focus -->
    <div
      id="{id}-{index}"
      class="line"
      role="option"
      aria-selected={index === current}
      aria-posinset={index + 1}
      aria-setsize={found.rows}
      onpointermove={() => (session.viewport.hovered = { pid: null, time })}
    >
      <span class="time" style:border-color={pid === NO_PID ? null : pidColour(pid)}>
        {(time / NANOSECONDS_PER_SECOND).toFixed(4)}
      </span>
      <span class="text">
        {#if beforeCaret !== null && line === found.search.log.length - 1}<span
            class="caret"
            data-before={beforeCaret}
          ></span>{/if}<LineText {runs} {needle} />
      </span>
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

  /* An unseen copy of the text places the caret, whatever the width of its characters. */
  .caret {
    position: absolute;
    border-right: 1ch solid color-mix(in srgb, var(--accent) 60%, transparent);
  }

  .caret::before {
    visibility: hidden;
    content: attr(data-before);
  }
</style>
