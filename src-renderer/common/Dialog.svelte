<!-- A modal dialog. It is open for as long as it is mounted. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { onMount, type Snippet } from 'svelte';
  import { language } from '../state/language.svelte';

  interface Props {
    title: string;
    onClose: () => void;
    /** In pixels; the dialog shrinks to fit a smaller window. */
    width?: number;
    height?: number;
    children: Snippet;
    actions?: Snippet;
  }

  let { title, onClose, width = 480, height, children, actions }: Props = $props();
  const titleId = $props.id();
  let dialog: HTMLDialogElement;

  onMount(() => {
    const opener = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  });
</script>

<dialog
  bind:this={dialog}
  aria-labelledby={titleId}
  style:width="{width}px"
  style:height={height && `${height}px`}
  onclose={onClose}
>
  <div class="heading">
    <h2 id={titleId} class="truncate">{title}</h2>
    <button class="button quiet icon" aria-label={language.text.app.close} onclick={onClose}>
      <X size={16} />
    </button>
  </div>
  <div class="body">{@render children()}</div>
  {#if actions}
    <div class="actions">{@render actions()}</div>
  {/if}
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 32px);
    max-height: calc(100vh - 32px);
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: inherit;
  }

  dialog[open] {
    display: flex;
    flex-direction: column;
  }

  dialog::backdrop {
    background: var(--backdrop);
  }

  .heading {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 12px 12px 4px 20px;
  }

  h2 {
    font-size: var(--text-large);
  }

  .body {
    flex: 1 1 auto;
    min-height: 0;
    padding: 8px 20px 20px;
    overflow: auto;
  }

  .actions {
    display: flex;
    align-items: center;
    justify-content: flex-end;
    gap: 8px;
    padding: 12px 20px;
    border-top: 1px solid var(--border);
  }
</style>
