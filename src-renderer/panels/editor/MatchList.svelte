<!-- Matches under their files. The arrow keys show each in the editor, and Enter goes there. -->
<script lang="ts">
  import { moveFocus } from '../../common/roving-focus';
  import type { Position } from '../../state/documents.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import { excerptOf, type Match } from '../../state/navigation/text-search';

  /** How many characters of its line stand before a match. */
  const ROOM_BEFORE = 16;

  let { matches, texts }: { matches: Match[]; texts: ReadonlyMap<string, string> } = $props();
  const { documents } = getLab();
  let list: HTMLElement;
  let chosen = $state(-1);

  export function focus(): void {
    list.querySelector('button')?.focus();
  }

  function positionOf(index: number): Position {
    chosen = index;
    return { ...matches[index], inText: texts.get(matches[index].file) };
  }

  function onkeydown(event: KeyboardEvent): void {
    const index = moveFocus(event, 'vertical')?.dataset.index;
    if (index) void documents.preview(positionOf(Number(index)));
  }
</script>

<div
  role="toolbar"
  aria-label={language.text.editor.search.matches}
  aria-orientation="vertical"
  tabindex="-1"
  bind:this={list}
  {onkeydown}
>
  {#each matches as match, index (index)}
    {@const [before, found, after] = excerptOf(match, ROOM_BEFORE)}
    {#if match.file !== matches[index - 1]?.file}<h3 class="truncate">{match.file}</h3>{/if}
    <button
      data-index={index}
      title="{match.file}:{match.line}"
      aria-current={index === chosen}
      tabindex={index === (matches[chosen] ? chosen : 0) ? 0 : -1}
      onclick={({ detail: clicks }) =>
        clicks === 1 ? documents.preview(positionOf(index)) : documents.reveal(positionOf(index))}
    >
      <span class="line muted">{match.line}</span>
      <code class="truncate">{before}<mark>{found}</mark>{after}</code>
    </button>
  {/each}
</div>

<style>
  div {
    flex: 1;
    min-height: 0;
    padding: 0 4px 8px;
    overflow: hidden auto;
  }

  h3 {
    padding: 6px 6px 1px;
  }

  button {
    display: flex;
    align-items: baseline;
    gap: 8px;
    width: 100%;
    padding: 1px 6px 1px 0;
    border-radius: 4px;
  }

  button:hover {
    background: var(--surface-hover);
  }

  button[aria-current='true'] {
    background: var(--accent-tint);
  }

  .line {
    flex: 0 0 30px;
    font-size: 11px;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  mark {
    border-radius: 2px;
    background: var(--warning-tint);
    color: var(--warning);
    font-weight: 600;
  }
</style>
