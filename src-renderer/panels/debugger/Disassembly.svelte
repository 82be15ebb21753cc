<!-- The instructions of the selected frame's function, or of the one around a typed address. -->
<script lang="ts">
  import { isOneLine, sourceOf } from '../../../src-shared/messages/source-place';
  import Answered from '../../common/values/Answered.svelte';
  import { Answer } from '../../state/debugging/answer.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import ExpressionField from './ExpressionField.svelte';
  import { lowDigits } from './hex';

  const { client, debug, valueViews, documents } = getLab();
  const { addresses } = valueViews;
  const text = $derived(language.text.debug);
  const answer = new Answer(
    () => {
      const viewpoint = debug.viewpointOf();
      return (
        viewpoint && {
          ...viewpoint,
          ...(addresses.disassembly && { where: addresses.disassembly }),
        }
      );
    },
    (request) => client.call('disassemble', request),
  );

  /** Scrolls the list alone, and not the panel around it. */
  function centre(row: HTMLElement): void {
    const list = row.offsetParent;
    if (list) list.scrollTop = row.offsetTop - list.clientHeight / 2;
  }
</script>

<ExpressionField
  label={text.disassembly.field}
  value={addresses.disassembly}
  onSubmit={(where) => (addresses.disassembly = where)}
/>
<Answered {answer}>
  {#snippet children(instructions)}
    {#if instructions.some(({ place }) => documents.isHidden(place.file))}
      <p class="remark">{text.inAnswer}</p>
    {:else}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <ol class="plain-list" aria-label={text.disassembly.list} tabindex="0">
        {#each instructions as { address, bits, text, target, place, current }, index (address)}
          {#if place.line && !isOneLine(place, instructions[index - 1]?.place ?? null)}
            <li class="source muted">{sourceOf(place)} {place.function}</li>
          {/if}
          <li title="{address} {bits}" aria-current={current} {@attach current && centre}>
            <span class="muted">{lowDigits(address)}</span>
            {text}
            {#if target}<span class="target">{target}</span>{/if}
          </li>
        {/each}
      </ol>
    {/if}
  {/snippet}
</Answered>

<style>
  ol {
    position: relative;
    max-height: 216px;
    overflow: auto;
    font-family: var(--font-mono);
    font-size: 11px;
    line-height: 18px;
    white-space: nowrap;
  }

  li {
    width: max-content;
    min-width: 100%;
    padding: 0 8px 0 20px;
  }

  .source {
    font-family: var(--font-ui);
    font-style: italic;
  }

  .target {
    color: var(--syntax-function);
  }

  [aria-current='true'] {
    background: var(--warning-tint);
    box-shadow: inset 2px 0 var(--warning);
  }
</style>
