<!-- A name and its value on one line. Its actions show while it has the pointer or the keyboard. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';
  import { getLab } from '../../state/lab';
  import IconButton from '../IconButton.svelte';
  import Spinner from '../Spinner.svelte';
  import type { ValueAction } from './value-actions';

  interface Props {
    name: string;
    expression: string;
    title?: string;
    depth: number;
    actions: ValueAction[];
    value: Snippet;
    /** The rows that it opens to, if it has any. */
    members?: Snippet;
  }

  let { name, expression, title, depth, actions, value, members }: Props = $props();
  const { expanded, tracing } = getLab().valueViews;
  const isOpen = $derived(members && expanded.has(expression));
  /** Hundreds of rows can be on show, so only the one in use has buttons. */
  let hasPointer = $state(false);
  let hasKeyboard = $state(false);

  function toggle(): void {
    if (members && !expanded.delete(expression)) expanded.add(expression);
  }

  function onfocusout({ currentTarget, relatedTarget }: FocusEvent): void {
    const stays = (currentTarget as HTMLElement).contains(relatedTarget as Node | null);
    // A row that is being removed loses the keyboard too, and no state may change then.
    queueMicrotask(() => (hasKeyboard &&= stays));
  }
</script>

<li>
  <div
    role="group"
    aria-label={expression}
    onpointerenter={() => (hasPointer = true)}
    onpointerleave={() => (hasPointer = false)}
    onfocusin={({ target }) => (hasKeyboard = (target as HTMLElement).matches(':focus-visible'))}
    {onfocusout}
  >
    <button
      class="line"
      style:padding-left="{6 + 12 * depth}px"
      {title}
      aria-expanded={isOpen}
      onclick={toggle}
    >
      <span class="chevron muted">
        {#if members}<ChevronRight size={12} />{/if}
      </span>
      {#if name}<span class="name truncate">{name}</span>{/if}
      <span class="value truncate">{@render value()}</span>
    </button>
    {#if tracing.has(expression)}
      <span class="actions"><Spinner size={13} /></span>
    {:else if hasPointer || hasKeyboard}
      <span class="actions">
        {#each actions as { icon, label, run } (label)}
          <IconButton {icon} {label} size={13} onclick={run} />
        {/each}
      </span>
    {/if}
  </div>
  {#if isOpen}{@render members!()}{/if}
</li>

<style>
  div {
    display: flex;
    height: 20px;
    font-family: var(--font-mono);
    font-size: 11.5px;
    line-height: 20px;
  }

  div:hover {
    background: var(--surface-hover);
  }

  .line {
    display: flex;
    flex: 1;
    min-width: 0;
    padding-right: 6px;
    cursor: default;
  }

  .line[aria-expanded] {
    cursor: pointer;
  }

  .chevron {
    display: flex;
    flex: 0 0 14px;
    align-items: center;
  }

  [aria-expanded='true'] .chevron > :global(svg) {
    rotate: 90deg;
  }

  .name {
    flex: none;
    max-width: 60%;
    margin-right: 8px;
    color: var(--syntax-keyword);
  }

  .actions {
    display: flex;
    align-items: center;
    padding-right: 4px;
  }

  .actions > :global(.button.small) {
    --control-height: 20px;
    padding: 0;
  }
</style>
