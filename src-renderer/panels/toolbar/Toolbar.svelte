<script lang="ts">
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import CircleStop from '@lucide/svelte/icons/circle-stop';
  import FastForward from '@lucide/svelte/icons/fast-forward';
  import FileText from '@lucide/svelte/icons/file-text';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import Package from '@lucide/svelte/icons/package';
  import Play from '@lucide/svelte/icons/play';
  import Settings from '@lucide/svelte/icons/settings';
  import Zap from '@lucide/svelte/icons/zap';
  import CommandButton from '../../common/CommandButton.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import HistoryMenu from './HistoryMenu.svelte';
  import KernelSettings from './KernelSettings.svelte';
  import LayoutSwitch from './LayoutSwitch.svelte';
  import SeedField from './SeedField.svelte';
  import WorkspaceMenu from './WorkspaceMenu.svelte';

  const { runner, stress, workspace } = getLab();
  const text = $derived(language.text.toolbar);
  const cpus = $derived(workspace.smpCpus);
</script>

<header class="bar">
  <h1 class="visually-hidden">Preempt Lab</h1>
  <WorkspaceMenu />
  <hr />
  <CommandButton
    command="run"
    icon={Play}
    class="primary"
    hint={text.runHint}
    busy={runner.busyCpus === 1}
  />
  <CommandButton
    command="run-smp"
    icon={FastForward}
    hint={text.runSmpHint({ cpus })}
    busy={runner.busyCpus === cpus}
  />
  <CommandButton
    command="stress"
    icon={Zap}
    hint={text.stressHint({ count: workspace.stress.runs })}
    busy={stress.running}
  />
  <CommandButton command="stop" icon={CircleStop} class="quiet icon" />
  <hr />
  <SeedField />
  {#if workspace.assignment?.presets}<KernelSettings />{/if}
  <div class="row outputs">
    {#if workspace.target.kind !== 'elf'}<LayoutSwitch />
      <hr />{/if}
    {#if workspace.editable}<HistoryMenu />{/if}
    <CommandButton command="export" icon={ImageDown} class="quiet icon" hint={text.exportHint} />
    <CommandButton command="report" icon={FileText} class="quiet" hint={text.reportHint} />
    <CommandButton command="handin" icon={Package} class="quiet" hint={text.handinHint} />
    <hr />

    <CommandButton command="settings" icon={Settings} class="quiet icon" />
    <CommandButton command="help" icon={CircleQuestionMark} class="quiet icon" />
  </div>
</header>

<style>
  header {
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
    flex: none;
    gap: 2px;
    margin-left: auto;
  }

  @container (width < 1320px) {
    header :global(.quiet:has(> .label)) {
      width: var(--control-height);
      padding: 0;
    }

    header :global(.quiet .label) {
      display: none;
    }
  }

  @container (width < 1100px) {
    hr,
    header > :global(.button:not(.primary) > svg:has(+ .label)) {
      display: none;
    }
  }
</style>
