<!-- A field for a C expression, which takes effect with Enter. -->
<script lang="ts">
  import { MAX_EXPRESSION_LENGTH } from '../../../src-shared/api/progress-api';
  interface Props {
    label: string;
    placeholder?: string;
    value: string;
    onSubmit: (expression: string) => void;
  }

  let { label, placeholder = label, value = $bindable(), onSubmit }: Props = $props();
  let input: HTMLInputElement;

  export function focus(): void {
    input.focus();
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    onSubmit(value.trim());
  }
</script>

<form {onsubmit}>
  <input
    class="input"
    aria-label={label}
    {placeholder}
    spellcheck="false"
    maxlength={MAX_EXPRESSION_LENGTH}
    bind:this={input}
    bind:value
  />
</form>

<style>
  form {
    padding: 1px 8px 3px 14px;
  }

  input {
    width: 100%;
    height: 22px;
    padding: 0 5px;
    border-color: var(--border);
    font-family: var(--font-mono);
    font-size: 11.5px;
  }

  input::placeholder {
    font-family: var(--font-ui);
  }
</style>
