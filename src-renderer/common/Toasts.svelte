<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import RichText from './RichText.svelte';
  import { language } from '../state/language.svelte';
  import { toasts } from '../state/toasts.svelte';
  import ToneIcon from './ToneIcon.svelte';

  let layer: HTMLElement;

  // Showing the popover anew lifts it above any dialog that has opened since.
  $effect(() => {
    layer.togglePopover(false);
    layer.togglePopover(toasts.list.length > 0);
  });
</script>

<section bind:this={layer} popover="manual" aria-label={language.text.app.notifications}>
  {#each toasts.list as toast (toast)}
    <div class="toast" role={toast.tone === 'danger' ? 'alert' : 'status'}>
      <ToneIcon tone={toast.tone} />
      <p><RichText text={toast.text} /></p>
      <button
        class="button quiet small icon"
        aria-label={language.text.app.dismiss}
        onclick={() => toasts.dismiss(toast)}
      >
        <X size={14} />
      </button>
    </div>
  {/each}
</section>

<style>
  section {
    inset: auto 16px 16px auto;
    width: 380px;
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
    color: inherit;
  }

  .toast {
    display: flex;
    gap: 8px;
    margin-top: 8px;
    padding: 10px 8px 10px 12px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
  }

  p {
    flex: 1;
    overflow-wrap: anywhere;
  }

  button {
    margin-block: -2px;
  }
</style>
