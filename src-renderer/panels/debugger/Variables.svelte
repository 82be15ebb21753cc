<script lang="ts">
  import Answered from '../../common/values/Answered.svelte';
  import ValueRow from '../../common/values/ValueRow.svelte';
  import ValueTree from '../../common/values/ValueTree.svelte';
  import { Answer } from '../../state/debugging/answer.svelte';
  import { ask } from '../../state/debugging/ask';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  const { client, debug } = getLab();
  const text = $derived(language.text.debug);
  const answer = new Answer(
    () => debug.viewpointOf(),
    (request) => ask(client, 'listScopes', request),
  );
</script>

<Answered {answer}>
  {#snippet children(scopes, viewpoint)}
    {@const own = scopes.flatMap(({ kind, variables }) => (kind === 'globals' ? [] : variables))}
    {@const globals = scopes.find(({ kind }) => kind === 'globals')?.variables ?? []}
    {#if own.length > 0}
      <ValueTree values={own} {viewpoint} />
    {:else}
      <p class="remark">{text.noLocals}</p>
    {/if}
    {#if globals.length > 0}
      <ul class="plain-list">
        <ValueRow name="" expression={text.globals} depth={0} actions={[]}>
          {#snippet value()}<span class="globals muted">{text.globals}</span>{/snippet}
          {#snippet members()}<ValueTree values={globals} {viewpoint} depth={1} />{/snippet}
        </ValueRow>
      </ul>
    {/if}
  {/snippet}
</Answered>

<style>
  .globals {
    font-family: var(--font-ui);
  }
</style>
