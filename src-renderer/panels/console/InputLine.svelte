<!-- Sends a line to the guest's UART. -->
<script lang="ts">
  let { onSend }: { onSend: (text: string) => void } = $props();
  let text = $state('');

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    onSend(`${text}\n`);
    text = '';
  }
</script>

<form {onsubmit}>
  <span class="muted" aria-hidden="true">›</span>
  <input
    aria-label="Console input"
    placeholder="Type to the kernel, and press Enter"
    autocomplete="off"
    spellcheck="false"
    bind:value={text}
  />
</form>

<style>
  form {
    display: flex;
    flex: none;
    align-items: center;
    padding-left: 10px;
    border-top: 1px solid var(--border);
    font: var(--text-small) var(--font-mono);
  }

  input {
    flex: 1;
    height: 28px;
    padding: 0 8px;
    border: 0;
    background: none;
    outline-offset: -2px;
  }

  input::placeholder {
    color: var(--text-muted);
    font-family: var(--font-ui);
  }
</style>
