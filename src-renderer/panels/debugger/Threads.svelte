<!-- Every CPU and every thread. Each opens to its call stack. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';
  import type { FrameId } from '../../../src-shared/trace/debugging';
  import { NO_PID } from '../../../src-shared/trace/events';
  import type { ThreadView } from '../../../src-shared/trace/inspection';
  import type { SourcePlace } from '../../../src-shared/trace/run';
  import PidChip from '../../common/PidChip.svelte';
  import Changed from '../../common/values/Changed.svelte';
  import Fading from '../../common/values/Fading.svelte';
  import type { Moment } from '../../state/debugging/debugger.svelte';
  import { stackOf } from '../../state/debugging/stacks';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import Frames from './Frames.svelte';

  let { moment }: { moment: Moment } = $props();
  const { debug, valueViews } = getLab();
  const { expanded } = valueViews;
  const text = $derived(language.text.debug);

  function frameOf({ serial, cpu, stack }: ThreadView): FrameId {
    return cpu !== null && stack.length === 0 ? { cpu, index: 0 } : { thread: serial, index: 0 };
  }
</script>

{#snippet entry(key: string, of: FrameId, place: SourcePlace | null, face: Snippet)}
  <li>
    <button
      aria-expanded={expanded.has(key)}
      onclick={() => expanded.delete(key) || expanded.add(key)}
    >
      <ChevronRight size={12} />
      {@render face()}
      <code class="spacer truncate muted">{place?.function ?? place?.address}</code>
    </button>
    {#if expanded.has(key)}
      <div class="frames"><Frames stack={stackOf(moment.now, of)} {of} /></div>
    {/if}
  </li>
{/snippet}

<Fading isStale={!debug.isCurrent}>
  <ul class="plain-list" aria-label={text.cpus}>
    {#each moment.now.cpus as { cpu, hart, pid, state, mode, place } (hart)}
      {#snippet face()}
        <strong title="hart {hart}">CPU {cpu}</strong>
        {#if pid !== NO_PID}<PidChip {pid} />{/if}
        {state === 'running' ? text.inMode({ mode }) : text.cpuStates[state]}
      {/snippet}
      {@render entry(`cpu ${cpu}`, { cpu, index: 0 }, state === 'off' ? null : place, face)}
    {/each}
  </ul>
  <ul class="plain-list" aria-label={text.threads}>
    {#each moment.now.threads as thread, index (index)}
      {@const old = moment.before?.threads.find(({ serial }) => serial === thread.serial)}
      {#snippet face()}
        <PidChip pid={thread.pid} />
        <span class="name truncate">{thread.name}</span>
        <span><Changed now={thread.state} before={old?.state} /></span>
      {/snippet}
      {@render entry(`thread ${thread.serial}`, frameOf(thread), thread.place, face)}
    {/each}
  </ul>
</Fading>

<style>
  button {
    display: flex;
    align-items: center;
    gap: 5px;
    width: 100%;
    height: 20px;
    padding: 0 8px 0 6px;
    font-size: 11px;
    white-space: nowrap;
  }

  button:hover {
    background: var(--surface-hover);
  }

  [aria-expanded='true'] > :global(svg) {
    rotate: 90deg;
  }

  .name {
    flex: 0 1 auto;
    max-width: 80px;
  }

  code {
    font-size: 11px;
    text-align: right;
  }

  .frames {
    margin-left: 11px;
    border-left: 1px solid var(--border);
  }
</style>
