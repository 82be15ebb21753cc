<!-- Tabs with their panels. A panel is made when first shown, and then keeps its state. -->
<script lang="ts" generics="Id extends string">
  import type { Snippet } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { moveFocus } from './roving-focus';

  interface Props {
    label: string;
    tabs: { id: Id; label: string; badge?: { text: string; tone?: string } }[];
    selected: Id;
    panel: Snippet<[Id]>;
  }

  let { label, tabs, selected = $bindable(), panel }: Props = $props();
  const prefix = $props.id();
  const shown = $derived(tabs.some(({ id }) => id === selected) ? selected : tabs[0].id);
  const visited = new SvelteSet<Id>();
  $effect.pre(() => void visited.add(shown));
</script>

<div class="tabs">
  <div
    class="bar"
    role="tablist"
    aria-label={label}
    tabindex="-1"
    onkeydown={(event) => moveFocus(event, 'horizontal')?.click()}
  >
    {#each tabs as tab (tab.id)}
      <button
        role="tab"
        id="{prefix}-{tab.id}"
        aria-controls="{prefix}-{tab.id}-panel"
        aria-selected={tab.id === shown}
        tabindex={tab.id === shown ? 0 : -1}
        onclick={() => (selected = tab.id)}
      >
        {tab.label}
        {#if tab.badge}<span class={['badge', tab.badge.tone]}>{tab.badge.text}</span>{/if}
      </button>
    {/each}
  </div>
  {#each tabs as tab (tab.id)}
    <div
      role="tabpanel"
      id="{prefix}-{tab.id}-panel"
      aria-labelledby="{prefix}-{tab.id}"
      hidden={tab.id !== shown}
    >
      {#if visited.has(tab.id)}{@render panel(tab.id)}{/if}
    </div>
  {/each}
</div>

<style>
  .tabs {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }

  [role='tablist'] {
    align-items: stretch;
    gap: 0;
    overflow-x: auto;
    background: var(--surface-sunken);
    scrollbar-width: none;
  }

  [role='tab'] {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 0 10px;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
    outline-offset: -3px;
  }

  [role='tab']:hover {
    color: var(--text);
  }

  [role='tab'][aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }

  [role='tabpanel'] {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
</style>
