<!-- Matches in all files: those of a typed text, or the references to a name. -->
<script lang="ts">
  import CaseSensitive from '@lucide/svelte/icons/case-sensitive';
  import Regex from '@lucide/svelte/icons/regex';
  import WholeWord from '@lucide/svelte/icons/whole-word';
  import X from '@lucide/svelte/icons/x';
  import IconButton from '../../common/IconButton.svelte';
  import RichText from '../../common/RichText.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import { MOST_MATCHES, patternOf, searchTexts } from '../../state/navigation/text-search';
  import MatchList from './MatchList.svelte';

  const OPTIONS = [
    ['matchesCase', CaseSensitive],
    ['isWholeWord', WholeWord],
    ['isRegExp', Regex],
  ] as const;

  const { navigation, sources, documents } = getLab();
  const { query } = navigation;
  const text = $derived(language.text.editor.search);
  let input = $state<HTMLInputElement>();
  let list = $state<MatchList>();

  const references = $derived(navigation.results?.references ?? null);
  const pattern = $derived(patternOf(query));
  const texts = $derived(references?.texts ?? sources.searchable);
  const matches = $derived(
    references?.matches ?? (pattern && query.text ? searchTexts(texts, pattern) : []),
  );
  const summary = $derived.by(() => {
    if (!references && !query.text) return '';
    if (!references && !pattern) return text.badPattern;
    if (matches.length > MOST_MATCHES) return text.tooMany({ count: MOST_MATCHES });
    const files = new Set(matches.map(({ file }) => file)).size;
    return files === 0 ? text.nothing : text.count({ count: matches.length, files });
  });

  $effect(() => {
    if (navigation.results?.references) list?.focus();
    else input?.select();
  });

  function close(): void {
    navigation.results = null;
    void documents.reveal({ file: documents.current?.file ?? null });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === 'Escape') close();
    else if (event.target === input && ['Enter', 'ArrowDown'].includes(event.key)) {
      event.preventDefault();
      list?.focus();
    }
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
<section class="small" aria-label={text.results} {onkeydown}>
  <div class="bar">
    <h2 class="spacer truncate">
      <RichText text={references ? text.referencesTo(references) : text.title} />
    </h2>
    <IconButton icon={X} label={text.close} onclick={close} />
  </div>
  {#if !references}
    <div class="query">
      <input
        class="input spacer"
        aria-label={text.title}
        aria-invalid={!pattern}
        placeholder={text.placeholder}
        spellcheck="false"
        bind:this={input}
        bind:value={query.text}
      />
      {#each OPTIONS as [option, icon] (option)}
        <IconButton
          {icon}
          label={text.options[option]}
          aria-pressed={query[option]}
          onclick={() => (query[option] = !query[option])}
        />
      {/each}
    </div>
  {/if}
  <p class="muted" role="status">{summary}</p>
  <MatchList bind:this={list} matches={matches.slice(0, MOST_MATCHES)} {texts} />
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
  }

  .bar {
    padding: 0 4px 0 10px;
    background: var(--surface-sunken);
  }

  .query {
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 8px 4px 0 8px;
  }

  input {
    margin-right: 2px;
  }

  p {
    padding: 6px 10px 2px;
  }
</style>
