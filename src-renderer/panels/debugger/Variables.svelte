<script lang="ts">
  import type { ScopeView, ValueView } from '../../../src-shared/trace/debugging';
  import Answered from '../../common/values/Answered.svelte';
  import ValueRow from '../../common/values/ValueRow.svelte';
  import ValueTree from '../../common/values/ValueTree.svelte';
  import { Answer } from '../../state/debugging/answer.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  const { client, debug } = getLab();
  const text = $derived(language.text.debug);
  const answer = new Answer(
    () => debug.viewpointOf(),
    (request) => client.call('listScopes', request),
  );

  /** The compiler adds `__func__` to every function that logs. */
  function localsOf(scopes: ScopeView[]): ValueView[] {
    return scopes
      .flatMap(({ kind, variables }) => (kind === 'globals' ? [] : variables))
      .filter(({ name }) => name !== '__func__');
  }
</script>

<Answered {answer}>
  {#snippet children(scopes, viewpoint)}
    {@const own = localsOf(scopes)}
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
