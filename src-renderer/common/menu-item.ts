import type { LucideIcon } from '@lucide/svelte';

export interface MenuAction {
  label: string;
  run: () => void;
  icon?: LucideIcon;
  /** A second line, such as a path. */
  detail?: string;
  shortcut?: string;
  disabled?: boolean;
  /** Makes the item a toggle. Choosing one leaves the menu open. */
  checked?: boolean;
}

export type MenuItem = MenuAction | { heading: string } | 'separator';
