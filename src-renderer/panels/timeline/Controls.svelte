<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import Follow from '@lucide/svelte/icons/arrow-right-to-line';
  import Maximize from '@lucide/svelte/icons/maximize';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';

  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { LucideIcon } from '@lucide/svelte';
  import { outcomeOf, settingsOf, verdictOf } from '../../../src-shared/paint/captions';
  import Menu from '../../common/Menu.svelte';
  import type { MenuItem } from '../../common/menu-item';
  import { PACES } from '../../state/pacing.svelte';
  import type { Run } from '../../state/run-session.svelte';
  import { ZOOM_STEP } from './keys';
  import type { Stage } from './stage.svelte';

  const LANES = [
    { kind: 'cpu', label: 'CPUs' },
    { kind: 'thread', label: 'Threads' },
  ] as const;

  let { stage, onHelp }: { stage: Stage; onHelp: () => void } = $props();
  const { session } = $derived(stage);
  const { viewport, pacing } = $derived(session);
  const empty = $derived(!session.record?.trace.sliceCount);

  function comparison(run: Run): MenuItem {
    const results = [verdictOf(run), outcomeOf(run)].flatMap((caption) => caption?.headline ?? []);
    const compared = run === session.compared;
    return {
      label: [run.info.title, ...results].join(' · '),
      detail: [...settingsOf(run), run.info.revision].join(' · '),
      checked: compared,
      run: () => session.compare(compared ? null : run),
    };
  }

  const earlier = $derived(session.runs.slice(0, -1).reverse().map(comparison));
  const heading = $derived(
    earlier.length > 0
      ? 'Stack an earlier run above this one'
      : 'Run again, or open a saved run, to compare two',
  );
</script>

{#snippet tool(Icon: LucideIcon, label: string, key: string, onclick: () => void, disabled = false)}
  <button
    class="button quiet small icon"
    aria-label={label}
    title="{label} ({key})"
    {onclick}
    {disabled}
  >
    <Icon size={15} />
  </button>
{/snippet}

{#if session.running}
  {@render tool(pacing.paused ? Play : Pause, pacing.paused ? 'Resume' : 'Pause', 'Space', () =>
    pacing.togglePause(),
  )}
  <button
    class="button quiet small"
    aria-pressed={viewport.follows}
    title="Keep the newest moment in view"
    onclick={() => viewport.toggleFollow()}
  >
    <Follow size={14} />Follow
  </button>
{/if}
<select
  class="input small"
  aria-label="Pace"
  title="How fast a run plays. It never changes the result."
  bind:value={() => pacing.pace, (pace) => pacing.choose(pace)}
>
  {#each PACES as { pace, label } (label)}<option value={pace}>{label}</option>{/each}
</select>
<div class="segments" role="group" aria-label="Lanes" title="Lanes by CPU or by thread (V)">
  {#each LANES as { kind, label } (kind)}
    <button
      class="button small"
      aria-pressed={viewport.lanes === kind}
      onclick={() => (viewport.lanes = kind)}
    >
      {label}
    </button>
  {/each}
</div>
<Menu
  label="Compare"
  class="button small"
  align="right"
  items={[{ heading }, ...earlier]}
  disabled={!session.record}
>
  Compare
</Menu>
<div class="tools">
  {@render tool(
    ZoomOut,
    'Zoom out',
    'S',
    () => viewport.zoom(ZOOM_STEP ** -2, stage.anchor),
    !viewport.zoomed,
  )}
  {@render tool(ZoomIn, 'Zoom in', 'W', () => viewport.zoom(ZOOM_STEP ** 2, stage.anchor), empty)}
  {@render tool(Maximize, 'Show the whole run', '0', () => viewport.showAll(), !viewport.zoomed)}
  {@render tool(CircleHelp, 'Timeline help', '?', onHelp)}
</div>

<style>
  .segments,
  .tools {
    display: flex;
    flex: none;
  }

  select {
    flex: none;
  }

  .segments :first-child {
    border-radius: var(--radius) 0 0 var(--radius);
  }

  .segments :last-child {
    border-left: 0;
    border-radius: 0 var(--radius) var(--radius) 0;
  }
</style>
