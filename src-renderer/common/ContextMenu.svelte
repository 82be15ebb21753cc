<!-- A menu that a right click on `children` opens. With no items, the browser's own opens. -->
<script lang="ts">
  import { ContextMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import type { MenuAction } from './menu-item';

  interface Props {
    label: string;
    /** A line is drawn between groups. */
    groupsAt: (event: MouseEvent) => MenuAction[][];
    /** Puts the keyboard back where it belongs. */
    onClose?: () => void;
    children: Snippet;
  }

  let { label, groupsAt, onClose, children }: Props = $props();
  let groups = $state.raw<MenuAction[][]>([]);
  /** Runs once the menu has let go of the keyboard, so that it can take the keyboard elsewhere. */
  let chosen: MenuAction | null = null;

  function oncontextmenucapture(event: MouseEvent): void {
    groups = groupsAt(event).filter((group) => group.length > 0);
    if (groups.length === 0) event.stopPropagation();
  }

  function onCloseAutoFocus(event: Event): void {
    if (onClose) event.preventDefault();
    onClose?.();
    const action = chosen;
    chosen = null;
    if (action) setTimeout(action.run);
  }
</script>

<ContextMenu.Root>
  <ContextMenu.Trigger {oncontextmenucapture}>
    {#snippet child({ props })}<div {...props}>{@render children()}</div>{/snippet}
  </ContextMenu.Trigger>
  <ContextMenu.Portal>
    <ContextMenu.Content
      class="popup menu"
      aria-label={label}
      collisionPadding={8}
      preventScroll={false}
      {onCloseAutoFocus}
    >
      {#each groups as group, index (index)}
        {#if index > 0}<ContextMenu.Separator class="menu-separator" />{/if}
        {#each group as action (action.label)}
          <ContextMenu.Item class="menu-item" onSelect={() => (chosen = action)}>
            <span class="spacer">{action.label}</span>
            <span class="muted small" aria-hidden="true">{action.shortcut}</span>
          </ContextMenu.Item>
        {/each}
      {/each}
    </ContextMenu.Content>
  </ContextMenu.Portal>
</ContextMenu.Root>

<style>
  div {
    display: contents;
  }
</style>
