<!-- Values of the stopped kernel. Members are fetched only when their row is opened. -->
<script lang="ts">
  import type { ValueView, Viewpoint } from '../../../src-shared/trace/debugging';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import RichText from '../RichText.svelte';
  import Changed from './Changed.svelte';
  import { valueActionsOf, type ValueAction } from './value-actions';
  import ValueMembers from './ValueMembers.svelte';
  import ValueRow from './ValueRow.svelte';

  interface Props {
    values: ValueView[];
    /** Where the values were read. */
    viewpoint: Viewpoint;
    depth?: number;
    moreActions?: (index: number) => ValueAction[];
  }

  let { values, viewpoint, depth = 0, moreActions }: Props = $props();
  const lab = getLab();
</script>

<ul class="plain-list">
  {#each values as item, index (index)}
    {@const { name, type, text, expression, childCount } = item}
    {@const problem = item.problem && language.words.say(item.problem)}
    {@const before = lab.valueViews.textBefore(item, viewpoint)}
    {#snippet members()}
      <ValueMembers {expression} {childCount} frame={viewpoint.frame} depth={depth + 1} />
    {/snippet}
    <ValueRow
      {name}
      {expression}
      {depth}
      title={`${type} ${expression}\n${problem ?? text}`.trim()}
      actions={[
        ...(problem ? [] : valueActionsOf(lab, item, viewpoint.frame)),
        ...(moreActions?.(index) ?? []),
      ]}
      members={childCount > 0 && !problem ? members : undefined}
    >
      {#snippet value()}
        {#if problem}<i class="muted"><RichText text={problem} /></i>
        {:else}<Changed now={text} {before} />{/if}
      {/snippet}
    </ValueRow>
  {/each}
</ul>

<style>
  i {
    padding-right: 2px;
    font-family: var(--font-ui);
  }
</style>
