<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import Follow from '@lucide/svelte/icons/arrow-right-to-line';
  import Maximize from '@lucide/svelte/icons/maximize';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import Repeat from '@lucide/svelte/icons/repeat';
  import X from '@lucide/svelte/icons/x';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { LucideIcon } from '@lucide/svelte';
  import type { Pace } from '../../../src-shared/api/types';
  import Menu from '../../common/Menu.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import { PACES } from '../../state/pacing.svelte';
  import { ZOOM_STEP } from './keys';
  import type { LaneArea } from './lane-area.svelte';

  let { area, onHelp }: { area: LaneArea; onHelp: () => void } = $props();
  const { history } = getLab();
  const { session } = $derived(area);
  const { viewport, pacing } = $derived(session);
  const text = $derived(language.text.timeline);
  const empty = $derived(!session.record?.trace.sliceCount);

  const earlier = $derived(
    history.earlier.map(({ compared, toggle, ...item }) => ({
      ...item,
      checked: compared,
      run: toggle,
    })),
  );
  const heading = $derived(earlier.length > 0 ? text.compareHint : text.nothingToCompare);

  function paceName(pace: Pace): string {
    if (pace === null) return text.fullSpeed;
    return pace === 1 ? text.realTime : text.slower({ times: 1 / pace });
  }
</script>

{#snippet tool(
  Icon: LucideIcon,
  action: string,
  keys: string,
  onclick: () => void,
  disabled = false,
)}
  <button
    class="button quiet small icon"
    aria-label={action}
    title={keys ? language.text.app.withShortcut({ action, keys }) : action}
    {onclick}
    {disabled}
  >
    <Icon size={15} />
  </button>
{/snippet}

{#if session.running}
  {@render tool(
    pacing.paused ? Play : Pause,
    pacing.paused ? text.resume : text.pause,
    text.space,
    () => pacing.togglePause(),
  )}
  <button
    class="button quiet small"
    aria-pressed={viewport.follows}
    title={text.followHint}
    onclick={() => viewport.toggleFollow()}
  >
    <Follow size={14} />{text.follow}
  </button>
{/if}
{#if !area.compact}
  <select
    class="input small"
    aria-label={text.pace}
    title={text.paceHint}
    bind:value={() => pacing.pace, (pace) => pacing.choose(pace)}
  >
    {#each PACES as pace (pace)}<option value={pace}>{paceName(pace)}</option>{/each}
  </select>
  <div
    class="segments"
    role="group"
    aria-label={text.lanes}
    title={language.text.app.withShortcut({ action: text.keys.kind, keys: 'V' })}
  >
    {#each ['cpu', 'thread'] as const as kind (kind)}
      <button
        class="button small"
        aria-pressed={viewport.lanes === kind}
        onclick={() => (viewport.lanes = kind)}
      >
        {text.laneKinds[kind]}
      </button>
    {/each}
  </div>
{/if}
{#if !area.compact || session.compared}
  <div class="tools">
    <Menu
      label={text.compare}
      class="button small"
      align="right"
      items={[{ heading }, ...earlier]}
      disabled={!session.record}
    >
      {text.compare}
    </Menu>
    {#if session.compared}
      {@render tool(X, text.closeComparison, '', () => session.compare(null))}
    {/if}
  </div>
{/if}
<div class="tools">
  <span class="tools zoom">
    {@render tool(
      ZoomOut,
      text.zoomOut,
      'S',
      () => viewport.zoom(ZOOM_STEP ** -2, area.anchor),
      !viewport.zoomed,
    )}
    {@render tool(
      ZoomIn,
      text.zoomIn,
      'W',
      () => viewport.zoom(ZOOM_STEP ** 2, area.anchor),
      empty,
    )}
  </span>
  {@render tool(
    Repeat,
    text.keys.opening,
    'R',
    () => viewport.showOpening(),
    empty || viewport.showsOpening,
  )}
  {@render tool(Maximize, text.keys.whole, '0', () => viewport.showAll(), !viewport.zoomed)}
  {@render tool(CircleHelp, text.help, '?', onHelp)}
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

  /* The wheel and the keys zoom too, and the verdict needs the room. */
  @container (width < 860px) {
    .zoom {
      display: none;
    }
  }

  .segments :first-child {
    border-radius: var(--radius) 0 0 var(--radius);
  }

  .segments :last-child {
    border-left: 0;
    border-radius: 0 var(--radius) var(--radius) 0;
  }
</style>
