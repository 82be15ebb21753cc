<!-- A button that drops a menu. `children` is the button's face. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { Snippet } from 'svelte';
  import type { MenuAction, MenuItem } from './menu-item';
  import { moveFocus } from './roving-focus';

  interface Props {
    label: string;
    items: MenuItem[];
    /** The edge of the button with which the menu lines up. */
    align?: 'left' | 'right';
    class?: string;
    disabled?: boolean;
    children: Snippet;
  }

  let {
    label,
    items,
    align = 'left',
    class: look = 'button quiet',
    disabled,
    children,
  }: Props = $props();
  const id = $props.id();
  let button: HTMLButtonElement;
  let menu: HTMLElement;
  let anchor = $state<DOMRect | null>(null);

  function choose(item: MenuAction): void {
    if (item.checked === undefined) menu.hidePopover();
    item.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Tab') menu.hidePopover();
    moveFocus(event, 'vertical');
    event.stopPropagation();
  }
</script>

<button
  bind:this={button}
  class={look}
  popovertarget={id}
  aria-label={label}
  aria-haspopup="menu"
  aria-expanded={anchor !== null}
  {disabled}
>
  {@render children()}
</button>
<div
  bind:this={menu}
  {id}
  popover
  role="menu"
  aria-label={label}
  tabindex="-1"
  style:top={anchor && `${anchor.bottom + 4}px`}
  style:max-height={anchor && `calc(100vh - ${anchor.bottom + 12}px)`}
  style:left={anchor && align === 'left' ? `${anchor.left}px` : null}
  style:right={anchor && align === 'right' ? `calc(100vw - ${anchor.right}px)` : null}
  onbeforetoggle={(event) =>
    (anchor = event.newState === 'open' ? button.getBoundingClientRect() : null)}
  ontoggle={() => anchor && menu.querySelector<HTMLElement>('button:enabled')?.focus()}
  {onkeydown}
>
  {#each items as item, index (index)}
    {#if item === 'separator'}
      <hr />
    {:else if 'heading' in item}
      <div class="heading muted small" role="presentation">{item.heading}</div>
    {:else}
      {@const Icon = item.checked ? Check : item.icon}
      <button
        role={item.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
        aria-checked={item.checked}
        tabindex="-1"
        disabled={item.disabled}
        onclick={() => choose(item)}
      >
        <span class="icon muted">
          {#if Icon}<Icon size={15} />{/if}
        </span>
        <span class="words">
          <span class="truncate">{item.label}</span>
          {#if item.detail}<span class="truncate muted small">{item.detail}</span>{/if}
        </span>
        {#if item.shortcut}<span class="muted small" aria-hidden="true">{item.shortcut}</span>{/if}
      </button>
    {/if}
  {/each}
</div>

<style>
  [role='menu'] {
    inset: auto;
    min-width: 200px;
    max-width: 380px;
    margin: 0;
    padding: 4px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: var(--text);
    font-size: var(--text-body);
  }

  [role='menu'] button {
    display: flex;
    align-items: baseline;
    gap: 8px;
    width: 100%;
    padding: 5px 8px;
    border-radius: 5px;
  }

  [role='menu'] button:is(:hover:enabled, :focus-visible) {
    background: var(--surface-hover);
  }

  .icon {
    display: flex;
    flex: none;
    align-items: center;
    align-self: start;
    width: 15px;
    height: 1.5em;
  }

  .words {
    display: grid;
    flex: 1;
    margin-right: 12px;
  }

  .heading {
    padding: 4px 8px 2px;
    font-weight: 500;
  }

  hr {
    margin: 4px -4px;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
