<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { MenuCommand } from '../../src-shared/api/types';
  import Spinner from './Spinner.svelte';
  import { canPerform, perform } from '../state/commands';
  import { shortcutOf } from '../state/keys';
  import { getLab } from '../state/lab';
  import { language } from '../state/language.svelte';

  interface Props {
    command: MenuCommand;
    icon?: LucideIcon;
    /** What the tooltip says, where the label is not enough. */
    hint?: string;
    busy?: boolean;
    class?: string;
  }

  let { command, icon: Icon, hint, busy = false, class: look }: Props = $props();
  const lab = getLab();
  const label = $derived(language.text.app.commands[command]);
  const action = $derived(hint ?? label);
  const keys = $derived(shortcutOf(command));
</script>

<button
  class={['button', look]}
  title={keys ? language.text.app.withShortcut({ action, keys }) : action}
  aria-label={label}
  aria-disabled={!canPerform(lab, command)}
  onclick={() => perform(lab, command)}
>
  {#if busy}<Spinner />{:else if Icon}<Icon size={15} />{/if}
  {#if !look?.includes('icon')}<span class="label">{label}</span>{/if}
</button>
