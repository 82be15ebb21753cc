<script lang="ts">
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import CircleStop from '@lucide/svelte/icons/circle-stop';
  import FastForward from '@lucide/svelte/icons/fast-forward';
  import FileText from '@lucide/svelte/icons/file-text';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import Package from '@lucide/svelte/icons/package';
  import PanelsTopLeft from '@lucide/svelte/icons/panels-top-left';
  import Play from '@lucide/svelte/icons/play';
  import Settings from '@lucide/svelte/icons/settings';

  import Zap from '@lucide/svelte/icons/zap';
  import { STRESS_CPUS, STRESS_RUNS } from '../../../src-shared/api/assignment';
  import CommandButton from '../../common/CommandButton.svelte';
  import { getLab } from '../../state/lab';
  import RunOptions from './RunOptions.svelte';
  import WorkspaceMenu from './WorkspaceMenu.svelte';

  const { runner, stress } = getLab();
</script>

<header class="bar">
  <h1 class="visually-hidden">Preempt Lab</h1>
  <WorkspaceMenu />
  <hr />
  <CommandButton
    command="run"
    icon={Play}
    class="primary"
    hint="Run on one CPU"
    busy={runner.busyCpus === 1}
  />
  <CommandButton
    command="run-smp"
    icon={FastForward}
    hint="Run on {STRESS_CPUS} CPUs"
    busy={runner.busyCpus === STRESS_CPUS}
  />
  <CommandButton
    command="stress"
    icon={Zap}
    hint="Run {STRESS_RUNS} seeds under stress settings"
    busy={stress.running}
  />
  <CommandButton command="stop" icon={CircleStop} class="quiet" />
  <hr />
  <RunOptions />
  <div class="row outputs">
    <CommandButton
      command="export"
      icon={ImageDown}
      class="quiet"
      hint="Export the timeline, the console or the run"
    />
    <CommandButton command="report" icon={FileText} class="quiet" hint="Write the report" />
    <CommandButton command="handin" icon={Package} class="quiet" hint="Pack handin.zip" />
    <hr />
    <CommandButton command="switch-layout" icon={PanelsTopLeft} class="quiet icon" />
    <CommandButton command="settings" icon={Settings} class="quiet icon" />
    <CommandButton command="help" icon={CircleQuestionMark} class="quiet icon" />
  </div>
</header>

<style>
  header {
    flex-wrap: wrap;
    padding: 8px;
    background: var(--surface-sunken);
    container-type: inline-size;
  }

  hr {
    flex: none;
    height: 20px;
    margin: 0 4px;
    border: 0;
    border-left: 1px solid var(--border);
  }

  .outputs {
    gap: 2px;
    margin-left: auto;
  }

  @container (width < 1330px) {
    header :global(.quiet .label) {
      display: none;
    }
  }
</style>
