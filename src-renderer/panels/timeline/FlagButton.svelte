<!-- Lies unseen over a painted flag, so that it can be clicked and reached by the keyboard. -->
<script lang="ts">
  import type { ShownRun } from '../../../src-shared/paint/captions';
  import type { PlacedFlag } from '../../../src-shared/paint/flags';
  import { formatTime } from '../../../src-shared/trace/time';
  import { language } from '../../state/language.svelte';
  import type { LaneArea } from './lane-area.svelte';

  let { area, placed, record }: { area: LaneArea; placed: PlacedFlag; record: ShownRun } = $props();
  const { flag, centre } = $derived(placed);
</script>

<button
  style:left="{centre[0]}px"
  style:top="{centre[1]}px"
  aria-label={language.text.timeline.flagLabel({
    title: flag.headline,
    time: formatTime(flag.time),
  })}
  onclick={() => area.session.reveal(flag.time, flag.cpu, area.runOf(record))}
></button>

<style>
  button {
    position: absolute;
    width: 18px;
    height: 18px;
    border-radius: 50%;
    translate: -50% -50%;
  }
</style>
