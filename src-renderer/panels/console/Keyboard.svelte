<!-- Sends each key to the guest's UART. The field shows only what an input method is composing. -->
<script lang="ts">
  import KeyboardIcon from '@lucide/svelte/icons/keyboard';
  import { language } from '../../state/language.svelte';
  import { asTyped, sequenceOf } from './terminal-keys';

  interface Props {
    onSend: (text: string) => void;
    focused: boolean;
  }

  let { onSend, focused = $bindable() }: Props = $props();
  const text = $derived(language.text.terminal);
  let field: HTMLInputElement;

  export function focus(): void {
    field.focus();
  }

  /** Safari ends the composing before the Enter that confirms it, but still marks that key. */
  const INPUT_METHOD_KEY = 229;

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing || event.keyCode === INPUT_METHOD_KEY) return;
    const sequence = sequenceOf(event);
    if (sequence === null) return;
    event.preventDefault();
    event.stopPropagation();
    onSend(sequence);
  }

  /** Removing the field blurs it in the middle of an update, when no state may change. */
  function noteFocus({ type }: FocusEvent): void {
    queueMicrotask(() => (focused = type === 'focus'));
  }

  function sendTyped(): void {
    if (field.value) onSend(field.value);
    field.value = '';
  }

  /** A one-line field would drop the line ends. */
  function onpaste(event: ClipboardEvent): void {
    event.preventDefault();
    const pasted = event.clipboardData?.getData('text/plain');
    if (pasted) onSend(asTyped(pasted));
  }
</script>

<label class="row muted">
  <KeyboardIcon size={14} />
  <input
    bind:this={field}
    onfocus={noteFocus}
    onblur={noteFocus}
    aria-label={text.input}
    placeholder={focused ? text.typing : text.clickToType}
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    {onkeydown}
    {onpaste}
    oninput={(event) => (event as Event as InputEvent).isComposing || sendTyped()}
    oncompositionend={sendTyped}
  />
</label>

<style>
  label {
    flex: none;
    padding-left: 10px;
    border-top: 1px solid var(--border);
    font-size: var(--text-small);
  }

  label:focus-within {
    background: var(--accent-tint);
    color: var(--accent);
  }

  input {
    flex: 1;
    min-width: 0;
    height: 24px;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
    color: var(--text);
  }

  input:placeholder-shown {
    caret-color: transparent;
  }

  input::placeholder {
    color: var(--text-muted);
  }
</style>
