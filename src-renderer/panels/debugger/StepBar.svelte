<!-- The steps, backwards on the left and forwards on the right, and where the debugger stands. -->
<script lang="ts">
  import ArrowDownToDot from '@lucide/svelte/icons/arrow-down-to-dot';
  import ArrowUpFromDot from '@lucide/svelte/icons/arrow-up-from-dot';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import ChevronsLeft from '@lucide/svelte/icons/chevrons-left';
  import ChevronsRight from '@lucide/svelte/icons/chevrons-right';
  import RedoDot from '@lucide/svelte/icons/redo-dot';
  import StepBack from '@lucide/svelte/icons/step-back';
  import StepForward from '@lucide/svelte/icons/step-forward';
  import UndoDot from '@lucide/svelte/icons/undo-dot';
  import X from '@lucide/svelte/icons/x';
  import { formatTime } from '../../../src-shared/trace/time';
  import CodeCommandButton from '../../common/CodeCommandButton.svelte';
  import IconButton from '../../common/IconButton.svelte';
  import RunBadge from '../../common/RunBadge.svelte';
  import Spinner from '../../common/Spinner.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  const MACHINE_STEPS = [
    { name: 'previousEvent', by: 'event', direction: -1, icon: ChevronsLeft, keys: 'Shift+←' },
    { name: 'previousInstruction', by: 'instruction', direction: -1, icon: ChevronLeft, keys: '←' },
    { name: 'nextInstruction', by: 'instruction', direction: 1, icon: ChevronRight, keys: '→' },
    { name: 'nextEvent', by: 'event', direction: 1, icon: ChevronsRight, keys: 'Shift+→' },
  ] as const;

  const { debug, session, breakpoints } = getLab();
  const text = $derived(language.text.debug);
  const disabled = $derived(!session.cursor);
  const hasNoBreakpoint = $derived(breakpoints.list.length === 0);
</script>

<div class="steps small">
  <div class="bar">
    <div class="group backwards" role="group" aria-label={text.backwards}>
      <CodeCommandButton command="previousHit" icon={StepBack} disabled={hasNoBreakpoint} />
      <CodeCommandButton command="backOut" icon={ArrowUpFromDot} {disabled} />
      <CodeCommandButton command="backInto" icon={ArrowDownToDot} {disabled} />
      <CodeCommandButton command="backOver" icon={UndoDot} {disabled} />
    </div>
    <div class="group forwards" role="group" aria-label={text.forwards}>
      <CodeCommandButton command="over" icon={RedoDot} {disabled} />
      <CodeCommandButton command="into" icon={ArrowDownToDot} {disabled} />
      <CodeCommandButton command="out" icon={ArrowUpFromDot} {disabled} />
      <CodeCommandButton command="nextHit" icon={StepForward} disabled={hasNoBreakpoint} />
    </div>
    <span class="spacer"></span>
    {#if session.cursor}<CodeCommandButton command="leave" icon={X} />{/if}
  </div>
  {#if session.cursor || debug.isBusy}
    <div class="bar moment">
      <RunBadge {session} />
      {#if session.cursor}<strong class="truncate">
          {formatTime(session.cursor.time, 1)}
        </strong>{/if}
      <span class="spacer"></span>
      {#if debug.isBusy}
        <span class="waiting row">
          <Spinner size={13} />
          {#if debug.isMoving}
            <button class="link" onclick={() => debug.cancel()}>{language.text.app.cancel}</button>
          {/if}
        </span>
      {/if}
      {#each MACHINE_STEPS as { name, by, direction, icon, keys } (name)}
        <IconButton
          {icon}
          label={text.machineSteps[name]}
          title={language.text.app.withShortcut({ action: text.machineStepHints[name], keys })}
          onclick={() => debug.stepMachine(by, direction)}
        />
      {/each}
    </div>
  {/if}
</div>

<style>
  .steps {
    display: flex;
    flex: none;
    flex-wrap: wrap;
  }

  .bar {
    flex: 1 1 240px;
    gap: 4px;
    min-width: 0;
    padding: 0 4px 0 6px;
    background: var(--surface-sunken);
  }

  .moment {
    flex-basis: 220px;
    gap: 0;
    min-height: 26px;
    padding-left: 10px;
    font-variant-numeric: tabular-nums;
  }

  .group {
    display: flex;
    border: 1px solid var(--border-strong);
    border-radius: 7px;
    background: var(--surface);
  }

  .backwards {
    color: var(--syntax-keyword);
  }

  .forwards {
    color: var(--accent);
  }

  /* Most answers come at once, and must not make the bar flicker. */
  .waiting {
    gap: 4px;
    white-space: nowrap;
    animation: appear 0s 0.3s backwards;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
