<!-- A part of the debugger that folds away. While it is closed, it asks for nothing. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { tick, type Snippet } from 'svelte';
  import type { SectionName } from '../../state/debugging/value-views.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  /** `aside` stands at the right end of the heading. */
  let { name, aside, children }: { name: SectionName; aside?: Snippet; children: Snippet } =
    $props();
  const { valueViews } = getLab();
  const title = $derived(language.text.debug.sections[name]);
  const isOpen = $derived(valueViews.openSections.has(name));
  let section: HTMLElement;

  $effect(() => {
    if (valueViews.wantedSection !== name) return;
    valueViews.wantedSection = null;
    void tick().then(() => section.scrollIntoView({ block: 'start' }));
  });
</script>

<section aria-label={title} bind:this={section}>
  <div class="heading small">
    <h3 class="spacer">
      <button
        aria-expanded={isOpen}
        onclick={() => valueViews.openSections[isOpen ? 'delete' : 'add'](name)}
      >
        <ChevronRight size={13} />{title}
      </button>
    </h3>
    {@render aside?.()}
  </div>
  {#if isOpen}<div class="content">{@render children()}</div>{/if}
</section>

<style>
  section {
    min-width: 0;
    border-bottom: 1px solid var(--border);
  }

  .heading {
    position: sticky;
    top: 0;
    z-index: 1;
    display: flex;
    align-items: center;
    gap: 4px;
    height: 24px;
    padding-right: 8px;
    background: var(--surface);
    white-space: nowrap;
  }

  button {
    display: flex;
    align-items: center;
    gap: 2px;
    width: 100%;
    height: 24px;
    padding-left: 5px;
  }

  [aria-expanded='true'] > :global(svg) {
    rotate: 90deg;
  }

  .content {
    padding-bottom: 3px;
  }

  .content :global(.remark) {
    padding: 0 10px 1px 20px;
    color: var(--text-muted);
    font-size: var(--text-small);
  }
</style>
