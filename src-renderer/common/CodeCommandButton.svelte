<!-- The button of one of the editor's or the debugger's commands. -->
<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import {
    describeCodeCommand,
    runCodeCommand,
    type CodeCommandName,
  } from '../state/code-commands';
  import { getLab } from '../state/lab';
  import IconButton from './IconButton.svelte';

  let { command, ...button }: { command: CodeCommandName; icon: LucideIcon; disabled?: boolean } =
    $props();
  const lab = getLab();
  const { label, hint } = $derived(describeCodeCommand(command));
</script>

<IconButton {label} title={hint} onclick={() => runCodeCommand(lab, command)} {...button} />
