<!-- A struct's members or an array's elements, a page at a time. -->
<script lang="ts">
  import { MAX_CHILDREN, type FrameId } from '../../../src-shared/trace/debugging';
  import { Answer } from '../../state/debugging/answer.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import Answered from './Answered.svelte';
  import ValueMembers from './ValueMembers.svelte';
  import ValueTree from './ValueTree.svelte';

  interface Props {
    expression: string;
    /** Without it, only the first page is shown. */
    childCount?: number;
    frame: FrameId;
    depth: number;
    start?: number;
  }

  let { expression, childCount = 0, frame, depth, start = 0 }: Props = $props();
  const { client, debug } = getLab();
  let showsMore = $state(false);
  const end = $derived(start + MAX_CHILDREN);

  const answer = new Answer(
    () => {
      const viewpoint = debug.viewpointOf(frame);
      return viewpoint && { ...viewpoint, expression, start };
    },
    (request) => client.call('expandValue', request),
  );
</script>

<Answered {answer}>
  {#snippet children(values, viewpoint)}<ValueTree {values} {viewpoint} {depth} />{/snippet}
</Answered>
{#if showsMore && end < childCount}
  <ValueMembers {expression} {childCount} {frame} {depth} start={end} />
{:else if end < childCount}
  <button
    class="link small"
    style:margin-left="{20 + 12 * depth}px"
    onclick={() => (showsMore = true)}
  >
    {language.text.debug.showMore({ count: childCount - end })}
  </button>
{/if}
