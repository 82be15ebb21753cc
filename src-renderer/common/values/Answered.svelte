<!-- Shows an answer of the debugger's. An answer to an earlier question is faded. -->
<script lang="ts" generics="Request, Value">
  import type { Snippet } from 'svelte';
  import type { Answer } from '../../state/debugging/answer.svelte';
  import { language } from '../../state/language.svelte';
  import RichText from '../RichText.svelte';
  import Fading from './Fading.svelte';

  let {
    answer,
    children,
  }: { answer: Answer<Request, Value>; children: Snippet<[Value, Request]> } = $props();
</script>

{#if answer.error}
  <p class="small muted" role="status"><RichText text={answer.error} /></p>
{:else if answer.value === undefined}
  <p class="small muted" aria-busy="true">{language.text.debug.reading}</p>
{:else}
  <Fading isStale={answer.isStale}>{@render children(answer.value, answer.answered!)}</Fading>
{/if}

<style>
  p {
    padding: 1px 10px 1px 20px;
  }
</style>
