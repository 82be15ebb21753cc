<!-- Memory as the selected frame sees it, eight bytes a row. -->
<script lang="ts">
  import Answered from '../../common/values/Answered.svelte';
  import { Answer } from '../../state/debugging/answer.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import ExpressionField from './ExpressionField.svelte';
  import { lowDigits } from './hex';
  import { rowsOf } from './memory-rows';

  const FIRST_SIZE = 96;
  const MOST_BYTES = 4096;

  const { client, debug, valueViews } = getLab();
  const { addresses } = valueViews;
  const text = $derived(language.text.debug.memory);
  let size = $state(FIRST_SIZE);
  let showsWords = $state(false);

  const answer = new Answer(
    () => {
      const viewpoint = debug.viewpointOf();
      return viewpoint && { ...viewpoint, where: addresses.memory, size };
    },
    (request) => client.call('readMemory', request),
  );

  function onSubmit(where: string): void {
    addresses.memory = where || '$sp';
    size = FIRST_SIZE;
  }
</script>

<ExpressionField label={text.field} value={addresses.memory} {onSubmit} />
<Answered {answer}>
  {#snippet children(memory)}
    <div class="remark row">
      <code class="spacer truncate">{memory.address}</code>
      <label class="row"><input type="checkbox" bind:checked={showsWords} />{text.words}</label>
    </div>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="bytes" role="group" aria-label={text.contents} tabindex="0">
      {#each rowsOf(memory) as { address, bytes, word, characters } (address)}
        <span class="muted">{lowDigits(address)}</span>
        <span>{showsWords ? word : bytes}</span>
        <span class="muted">{characters}</span>
      {/each}
    </div>
    {#if memory.bytes.includes(null)}<p class="remark">{text.unreadable}</p>{/if}
    {#if size < MOST_BYTES}
      <p class="remark">
        <button class="link" onclick={() => (size = Math.min(MOST_BYTES, 2 * size))}>
          {text.more}
        </button>
      </p>
    {/if}
  {/snippet}
</Answered>

<style>
  .bytes {
    display: grid;
    grid-template-columns: repeat(3, max-content);
    gap: 0 8px;
    padding: 0 4px 0 14px;
    overflow-x: auto;
    font-family: var(--font-mono);
    font-size: 10.5px;
    line-height: 17px;
    white-space: pre;
  }

  label {
    gap: 4px;
  }
</style>
