<!-- What a panel shows when it has nothing else: why, and what to do about it. -->
<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import RichText from './RichText.svelte';

  interface Props {
    title: string;
    text?: string;
    icon?: LucideIcon;
    tone?: 'neutral' | 'danger';
    /** Buttons. */
    children?: Snippet;
  }

  let { title, text, icon: Icon, tone = 'neutral', children }: Props = $props();
</script>

<div class="empty">
  {#if Icon}<span class={['icon', tone]}><Icon size={20} /></span>{/if}
  <strong>{title}</strong>
  {#if text}<p class="muted"><RichText {text} /></p>{/if}
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: safe center;
    gap: 4px;
    height: 100%;
    padding: 16px 24px;
    overflow: auto;
    text-align: center;
  }

  .icon {
    display: flex;
    margin-bottom: 6px;
    padding: 10px;
    border-radius: 50%;
    background: var(--surface-hover);
    color: var(--text-muted);
  }

  .icon.danger {
    background: var(--danger-tint);
    color: var(--danger);
  }

  p {
    max-width: 400px;
    text-wrap: balance;
    overflow-wrap: anywhere;
  }

  .row {
    flex-wrap: wrap;
    justify-content: center;
    margin-top: 10px;
  }
</style>
