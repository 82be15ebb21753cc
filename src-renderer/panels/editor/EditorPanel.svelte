<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import FileCode from '@lucide/svelte/icons/file-code';
  import FileDiff from '@lucide/svelte/icons/file-diff';
  import FileSearch from '@lucide/svelte/icons/file-search';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import Save from '@lucide/svelte/icons/save';
  import Search from '@lucide/svelte/icons/search';
  import CodeCommandButton from '../../common/CodeCommandButton.svelte';
  import CommandButton from '../../common/CommandButton.svelte';
  import EmptyState from '../../common/EmptyState.svelte';
  import IconButton from '../../common/IconButton.svelte';
  import { acceleratorOf } from '../../state/accelerator';
  import { describeCodeCommand } from '../../state/code-commands';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import CloseDialog from './CloseDialog.svelte';
  import CodeView from './CodeView.svelte';
  import ConditionBar from './ConditionBar.svelte';
  import ConflictBar from './ConflictBar.svelte';
  import EditorTabs from './EditorTabs.svelte';
  import FileList from './FileList.svelte';
  import QuickOpen from './QuickOpen.svelte';
  import RunNotice from './RunNotice.svelte';

  /** In a narrower pane, the file list is hidden until the student asks for it. In pixels. */
  const ROOM_FOR_LIST = 520;
  /** The buttons on the side of a mouse. */
  const HISTORY_BUTTONS: Partial<Record<number, 1 | -1>> = { 3: -1, 4: 1 };

  const { documents, workspace, preferences, view, navigation, breakpoints, debug, stops } =
    getLab();
  const text = $derived(language.text.editor);
  let codeView = $state<CodeView>();
  let width = $state(0);
  let showingChanges = $state(false);
  let showingConflict = $state(false);
  let showingEditsSinceRun = $state(false);

  const source = $derived(documents.current);
  const hasOwnList = $derived(view.layout === 'running');
  const listShown = $derived(Boolean(preferences.values.layout.fileList ?? width >= ROOM_FOR_LIST));
  const changed = $derived(source !== null && source.text !== source.original);
  const compareWith = $derived.by(() => {
    if (!source) return null;
    if (source.inConflict && showingConflict) return source.textOnDisk;
    const textThatRan = showingEditsSinceRun && debug.moment && stops.textThatRan(source.file);
    if (textThatRan && textThatRan !== source.text) return textThatRan;
    return changed && showingChanges ? source.original : null;
  });

  // The line that a link leads to may be among those that the comparison folds away.
  $effect.pre(() => {
    if (documents.wanted?.line) showingChanges = showingEditsSinceRun = false;
  });

  function onmouseup(event: MouseEvent): void {
    const direction = HISTORY_BUTTONS[event.button];
    if (!direction) return;
    event.preventDefault();
    void documents.retrace(direction);
  }

  /** While the editor fills the window, Ctrl+F means its search, wherever the keyboard is. */
  function onkeydown(event: KeyboardEvent): void {
    const isFind = !event.defaultPrevented && acceleratorOf(event) === 'CmdOrCtrl+F';
    if (!isFind || hasOwnList || !codeView || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    codeView.find();
  }
</script>

<svelte:window {onmouseup} {onkeydown} />

<section aria-label={text.title} inert={documents.locked} bind:clientWidth={width}>
  <div class="bar">
    {#if hasOwnList}
      <IconButton
        icon={PanelLeft}
        label={text.fileList}
        title={listShown ? text.hideFileList : text.showFileList}
        onclick={() => preferences.setLayout('fileList', listShown ? 0 : 1)}
      />
    {/if}
    <CodeCommandButton command="back" icon={ArrowLeft} disabled={!documents.jumps.canGo(-1)} />
    <CodeCommandButton command="forward" icon={ArrowRight} disabled={!documents.jumps.canGo(1)} />
    <EditorTabs />
    {#if source?.dirty}
      <span class="badge" title={source.draftKept ? text.draftKept : undefined}>
        {text.unsaved}
      </span>
      <CommandButton command="save" icon={Save} class="quiet small icon" hint={text.saveHint} />
    {/if}
    {#if workspace.editable}
      <IconButton
        icon={FileDiff}
        label={text.changes}
        title={text.changesHint}
        aria-pressed={changed && showingChanges}
        disabled={!changed}
        onclick={() => (showingChanges = !showingChanges)}
      />
    {:else if source}
      <span class="badge">{text.readOnly}</span>
    {/if}
    <CodeCommandButton command="quickOpen" icon={FileSearch} />
    <IconButton
      icon={Search}
      label={text.findInFile}
      disabled={!codeView}
      onclick={() => codeView?.find()}
    />
  </div>
  <div class="body">
    {#if hasOwnList && listShown}<div class="list"><FileList /></div>{/if}
    <div class="code">
      {#if !source}
        <EmptyState
          icon={FileCode}
          title={text.emptyTitle}
          text={text.emptyText({ keys: describeCodeCommand('quickOpen').shortcut! })}
        />
      {:else if documents.hidesAnswer}
        <EmptyState icon={EyeOff} title={text.answer.title} text={text.answer.text}>
          <CommandButton command="new-workspace" />
          <button class="button quiet" onclick={() => (documents.answerShown = true)}>
            {text.answer.show}
          </button>
        </EmptyState>
      {:else}
        {#if source.inConflict}<ConflictBar {source} bind:comparing={showingConflict} />{/if}
        {#if breakpoints.editing?.file === source.file}
          {#key breakpoints.editing}
            <ConditionBar {...breakpoints.editing} onDone={() => codeView?.focus()} />
          {/key}
        {/if}
        <CodeView bind:this={codeView} {source} {compareWith} />
        <RunNotice {source} bind:comparing={showingEditsSinceRun} />
      {/if}
    </div>
  </div>
</section>

{#if navigation.picker}<QuickOpen picker={navigation.picker} />{/if}
{#if documents.closing}<CloseDialog source={documents.closing} />{/if}

<style>
  section,
  .code {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }

  .bar {
    gap: 2px;
    padding: 0 4px;
    background: var(--surface-sunken);
  }

  .body {
    display: flex;
    min-height: 0;
  }

  .body,
  .code {
    flex: 1;
  }

  .list {
    display: grid;
    flex: 0 0 120px;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    border-right: 1px solid var(--border);
  }
</style>
