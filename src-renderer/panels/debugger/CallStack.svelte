<!-- The selected stack, with a button for each CPU. -->
<script lang="ts">
  import { inkOn, pidColour } from '../../../src-shared/paint/palette';
  import { NO_PID } from '../../../src-shared/trace/events';
  import Changed from '../../common/values/Changed.svelte';
  import Fading from '../../common/values/Fading.svelte';
  import type { Moment } from '../../state/debugging/debugger.svelte';
  import { ownerOf } from '../../state/debugging/stacks';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import Frames from './Frames.svelte';
  import Section from './Section.svelte';

  let { moment }: { moment: Moment } = $props();
  const { debug } = getLab();
  const text = $derived(language.text.debug);
  const owner = $derived(ownerOf(moment.now, debug.frame));
  const thread = $derived(
    owner && 'hart' in owner
      ? moment.now.threads.find(({ serial }) => serial === owner.thread)
      : owner,
  );
  let frames = $state<HTMLElement>();

  // Only the list scrolls to the selected frame, and not the panel around it.
  $effect(() => {
    void [moment, debug.frame];
    const row = frames?.querySelector<HTMLElement>('[aria-current=true]');
    if (!frames || !row) return;
    const least = row.offsetTop + 2 * row.offsetHeight - frames.clientHeight;
    frames.scrollTop =
      debug.frame.index < 2 ? 0 : Math.min(Math.max(frames.scrollTop, least), row.offsetTop);
  });
</script>

<Section name="stack">
  {#snippet aside()}
    {#if moment.now.cpus.length > 1}
      <span class="muted">CPU</span>
      {#each moment.now.cpus as view (view.hart)}
        {@const fill = view.pid === NO_PID ? undefined : pidColour(view.pid)}
        <button
          class="cpu"
          aria-label="CPU {view.cpu}"
          title={fill ? `CPU ${view.cpu} · pid ${view.pid}` : `CPU ${view.cpu}`}
          aria-pressed={view === owner}
          style:background={fill}
          style:color={fill && inkOn(fill)}
          onclick={() => debug.select({ cpu: view.cpu, index: 0 })}
        >
          {view.cpu}
        </button>
      {/each}
    {/if}
  {/snippet}
  <Fading isStale={!debug.isCurrent}>
    {#if owner}
      <p class="remark truncate">
        {#if owner.pid !== NO_PID}pid {owner.pid} {thread?.name} ·{/if}
        {#if !('hart' in owner)}
          {owner.state} · {text.switchedOut}
        {:else if owner.state === 'off'}
          {text.cpuStates.off}
        {:else}
          {@const before = moment.before?.cpus.find(({ hart }) => hart === owner.hart)}
          {text.mode}
          <Changed now={owner.mode} before={before?.mode} /> ·
          <code title={text.nextInstruction}>{owner.instruction}</code>
        {/if}
      </p>
      <div class="frames" bind:this={frames}><Frames stack={owner.stack} of={debug.frame} /></div>
    {/if}
  </Fading>
</Section>

<style>
  /* With a fixed height, the values below stand still during steps. */
  .frames {
    position: relative;
    height: clamp(70px, 100vh - 610px, 190px);
    overflow: hidden auto;
  }

  .cpu {
    width: 17px;
    height: 17px;
    border-radius: 4px;
    background: var(--surface-hover);
    font-size: 10.5px;
    font-weight: 600;
    text-align: center;
  }

  .cpu[aria-pressed='true'] {
    box-shadow:
      0 0 0 1px var(--surface),
      0 0 0 2.5px var(--text);
  }

  code {
    color: var(--text);
  }
</style>
