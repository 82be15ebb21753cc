<!-- A button that drops a menu. `children` is the button's face. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import type { MenuAction, MenuItem } from './menu-item';

  interface Props {
    label: string;
    items: MenuItem[];
    /** The edge of the button with which the menu lines up. */
    align?: 'left' | 'right';
    class?: string;
    disabled?: boolean;
    /** The button's tooltip. */
    title?: string;
    children: Snippet;
  }

  let { label, items, align, class: look = 'button quiet', children, ...button }: Props = $props();
</script>

{#snippet face({ label, detail, shortcut, icon, checked }: MenuAction)}
  {@const Icon = checked ? Check : icon}
  <span class="icon muted">
    {#if Icon}<Icon size={15} />{/if}
  </span>
  <span class="words">
    <span class="truncate">{label}</span>
    {#if detail}<span class="muted small">{detail}</span>{/if}
  </span>
  {#if shortcut}<span class="muted small" aria-hidden="true">{shortcut}</span>{/if}
{/snippet}

<DropdownMenu.Root>
  <DropdownMenu.Trigger class={look} aria-label={label} {...button}>
    {@render children()}
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <!-- Locking the scroll would set a style attribute, which the security policy forbids. -->
    <DropdownMenu.Content
      class="popup menu"
      aria-label={label}
      align={align === 'right' ? 'end' : 'start'}
      sideOffset={4}
      collisionPadding={8}
      preventScroll={false}
    >
      {#each items as item, index (index)}
        {#if item === 'separator'}
          <DropdownMenu.Separator class="menu-separator" />
        {:else if 'heading' in item}
          <div class="heading muted small" role="presentation">{item.heading}</div>
        {:else if item.checked === undefined}
          <DropdownMenu.Item class="menu-item" disabled={item.disabled} onSelect={item.run}>
            {@render face(item)}
          </DropdownMenu.Item>
        {:else}
          <DropdownMenu.CheckboxItem
            class="menu-item"
            disabled={item.disabled}
            closeOnSelect={false}
            bind:checked={() => item.checked ?? false, item.run}
          >
            {@render face(item)}
          </DropdownMenu.CheckboxItem>
        {/if}
      {/each}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>

<style>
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
    overflow-wrap: anywhere;
  }

  .heading {
    padding: 4px 8px 2px;
    font-weight: 500;
  }
</style>
