<!-- Tabs with their panels. A panel is made when first shown, and then keeps its state. -->
<script lang="ts" generics="Id extends string">
  import { Tabs } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';

  interface Props {
    label: string;
    tabs: { id: Id; label: string; badge?: { text: string; tone?: string } }[];
    selected: Id;
    panel: Snippet<[Id]>;
  }

  let { label, tabs, selected = $bindable(), panel }: Props = $props();
  const shown = $derived(tabs.some(({ id }) => id === selected) ? selected : tabs[0].id);
  const visited = new SvelteSet<Id>();
  $effect.pre(() => void visited.add(shown));
</script>

<Tabs.Root class="tab-set" bind:value={() => shown, (id) => (selected = id as Id)}>
  <Tabs.List class="bar tab-list" aria-label={label}>
    {#each tabs as { id, label, badge } (id)}
      <Tabs.Trigger class="tab" value={id}>
        {label}
        {#if badge}<span class={['badge', badge.tone]}>{badge.text}</span>{/if}
      </Tabs.Trigger>
    {/each}
  </Tabs.List>
  {#each tabs as { id } (id)}
    <Tabs.Content class="tab-panel" value={id}>
      {#if visited.has(id)}{@render panel(id)}{/if}
    </Tabs.Content>
  {/each}
</Tabs.Root>

<style>
  :global {
    .tab-set {
      display: grid;
      grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
      height: 100%;
    }

    .bar.tab-list {
      align-items: stretch;
      gap: 0;
      overflow-x: auto;
      background: var(--surface-sunken);
      scrollbar-width: none;
    }

    .tab-list > .tab {
      display: flex;
      align-items: center;
      gap: 6px;
      padding: 0 10px;
      color: var(--text-muted);
      font-weight: 500;
      white-space: nowrap;
      outline-offset: -3px;
    }

    .tab-list > .tab:is(:hover, [aria-selected='true']) {
      color: var(--text);
    }

    .tab-list > .tab[aria-selected='true'] {
      box-shadow: inset 0 -2px var(--accent);
    }

    .tab-panel {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    }
  }
</style>
