<!-- Goes to a file, a name or a line by a few typed letters, or to one of a name's definitions. -->
<script lang="ts">
  import { tick, untrack } from 'svelte';
  import Dialog from '../../common/Dialog.svelte';
  import RichText from '../../common/RichText.svelte';
  import type { CodeNavigation } from '../../state/code-navigation.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import { rankByName } from '../../state/navigation/fuzzy';
  import { choiceOf, choicesFor, type Choice } from './quick-choices';

  let props: { picker: NonNullable<CodeNavigation['picker']> } = $props();
  const picker = untrack(() => props.picker);
  const lab = getLab();
  const text = $derived(language.text.editor.quickOpen);
  const id = $props.id();
  let query = $state('query' in picker ? picker.query : '');

  const choices = $derived.by(() => {
    if ('query' in picker) return choicesFor(lab, query);
    const all = picker.definitions.map((definition) => choiceOf(lab, definition));
    return rankByName(all, query, ({ where }) => where);
  });
  let active = $state(0);

  const onClose = (): void => void (lab.navigation.picker = null);

  async function choose({ position }: Choice): Promise<void> {
    onClose();
    await tick();
    await lab.documents.reveal(position);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing || choices.length === 0) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) active = (active + step + choices.length) % choices.length;
    else if (event.key === 'Enter') void choose(choices[active] ?? choices[0]);
    else return;
    event.preventDefault();
  }
</script>

<Dialog
  title={'query' in picker ? text.title : text.definitions({ name: picker.definitions[0].name })}
  width={640}
  height={440}
  {onClose}
>
  <div class="stack">
    <input
      class="input"
      role="combobox"
      aria-label={text.field}
      aria-expanded="true"
      aria-controls={id}
      aria-activedescendant={choices[active] && `${id}-${active}`}
      placeholder={text.field}
      spellcheck="false"
      data-autofocus
      bind:value={query}
      oninput={() => (active = 0)}
      {onkeydown}
    />
    <div {id} role="listbox" aria-label={text.choices} tabindex="0" {onkeydown}>
      {#each choices as choice, index (index)}
        <!-- svelte-ignore a11y_click_events_have_key_events -->
        <div
          id="{id}-{index}"
          class="row"
          role="option"
          tabindex="-1"
          aria-selected={index === active}
          onclick={() => choose(choice)}
          {@attach index === active && ((row) => row.scrollIntoView({ block: 'nearest' }))}
        >
          <span class="label">{choice.label}</span>
          <code class="spacer truncate muted small">{choice.detail}</code>
          <span class="label muted small">{choice.where}</span>
        </div>
      {/each}
    </div>
    <p class="muted small" role="status">
      {#if choices.length === 0 && query !== ':'}{text.nothing}
      {:else if 'query' in picker}<RichText text={text.hint} />{/if}
    </p>
  </div>
</Dialog>

<style>
  .stack {
    height: 100%;
  }

  input {
    flex: none;
  }

  [role='listbox'] {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
  }

  .row {
    gap: 12px;
    padding: 3px 8px;
    border-radius: 4px;
    cursor: pointer;
  }

  .row:hover {
    background: var(--surface-hover);
  }

  .row[aria-selected='true'] {
    background: var(--accent-tint);
  }

  .label {
    flex: none;
  }
</style>
