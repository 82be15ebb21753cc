<!-- A small button that shows only an icon. Its label is also its tooltip, unless one is given. -->
<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  type Props = HTMLButtonAttributes & { icon: LucideIcon; label: string; size?: number };

  let { icon: Icon, label, size = 15, ...attributes }: Props = $props();
</script>

<button class="button quiet small icon" aria-label={label} title={label} {...attributes}>
  <Icon {size} />
</button>
