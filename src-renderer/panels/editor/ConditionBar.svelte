<!-- Where the student writes a breakpoint's condition. -->
<script lang="ts">
  import { MAX_EXPRESSION_LENGTH } from '../../../src-shared/api/progress-api';
  import { untrack } from 'svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  let { file, line, onDone }: { file: string; line: number; onDone: () => void } = $props();
  const { breakpoints } = getLab();
  const text = $derived(language.text.debug.breakpoints);
  let condition = $state(untrack(() => breakpoints.at(file, line)?.condition ?? ''));

  function close(): void {
    onDone();
    breakpoints.editing = null;
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    breakpoints.set(file, line, { condition: condition.trim(), isEnabled: true });
    close();
  }
</script>

<form class="bar small" {onsubmit}>
  <label class="row spacer">
    {text.conditionLabel({ line })}
    <input
      class="input small mono spacer"
      spellcheck="false"
      maxlength={MAX_EXPRESSION_LENGTH}
      placeholder={text.conditionExample}
      bind:value={condition}
      onkeydown={({ key, isComposing }) => key === 'Escape' && !isComposing && close()}
      {@attach (input) => void setTimeout(() => input.focus())}
    />
  </label>
  <button class="button small primary">{text.set}</button>
  <button type="button" class="button small" onclick={close}>{language.text.app.cancel}</button>
</form>

<style>
  label {
    min-width: 0;
    white-space: nowrap;
  }
</style>
