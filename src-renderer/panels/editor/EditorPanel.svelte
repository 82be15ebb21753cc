<script lang="ts">
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import FileCode from '@lucide/svelte/icons/file-code';
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import Minimize from '@lucide/svelte/icons/minimize-2';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import Search from '@lucide/svelte/icons/search';
  import CommandButton from '../../common/CommandButton.svelte';
  import { getLab } from '../../state/lab';
  import EmptyState from '../../common/EmptyState.svelte';
  import CodeView from './CodeView.svelte';
  import ConflictBar from './ConflictBar.svelte';
  import FileList from './FileList.svelte';

  const { documents, workspace, preferences, view } = getLab();
  let codeView = $state<CodeView>();
  let showingChanges = $state(false);
  let showingConflict = $state(false);

  const source = $derived(documents.current);

  const listShown = $derived(preferences.layout('fileList') === 1);
  const changed = $derived(source !== null && source.text !== source.original);
  const compareWith = $derived.by(() => {
    if (source?.inConflict && showingConflict) return source.textOnDisk;
    return source && changed && showingChanges ? source.original : null;
  });

  // The line that a link leads to may be among those that the comparison folds away.
  $effect.pre(() => {
    if (documents.wanted?.line) showingChanges = false;
  });
</script>

<section aria-label="Editor" inert={documents.locked}>
  <div class="bar">
    <button
      class="button quiet small icon"
      aria-label="File list"
      title="{listShown ? 'Hide' : 'Show'} the file list"
      onclick={() => preferences.setLayout('fileList', listShown ? 0 : 1)}
    >
      <PanelLeft size={15} />
    </button>
    <h2 class="truncate">{source?.file ?? 'Sources'}</h2>
    {#if source?.dirty}<span
        class="badge"
        title={source.draftKept ? 'A draft is kept, even if the app closes' : undefined}
      >
        Unsaved
      </span>{/if}
    {#if source && !workspace.editable}<span class="badge">Read-only</span>{/if}
    <span class="spacer"></span>
    {#if source?.dirty}<CommandButton command="save" class="small" hint="Save and compile" />{/if}
    {#if workspace.editable}
      <button
        class="button quiet small"
        title="Compare with the file as first opened"
        aria-pressed={changed && showingChanges}
        disabled={!changed}
        onclick={() => (showingChanges = !showingChanges)}
      >
        Changes
      </button>
    {/if}
    <button
      class="button quiet small icon"
      aria-label="Find in file"
      title="Find and replace"
      disabled={!codeView}
      onclick={() => codeView?.find()}
    >
      <Search size={15} />
    </button>
    <button
      class="button quiet small icon"
      aria-label="Widen the editor"
      title={view.editorIsWide ? 'Bring back the console' : 'Widen the editor over the console'}
      aria-pressed={view.editorIsWide}
      onclick={() => (view.editorIsWide = !view.editorIsWide)}
    >
      {#if view.editorIsWide}<Minimize size={14} />{:else}<Maximize size={14} />{/if}
    </button>
  </div>
  <div class="body">
    {#if listShown}<FileList />{/if}
    <div class="code">
      {#if !source}
        <EmptyState icon={FileCode} title="No file is open" text="Choose one from the file list." />
      {:else if documents.hidesAnswer}
        <EmptyState
          icon={EyeOff}
          title="This file holds the answer"
          text="The example's `trap.c` is the finished assignment. You will learn more by finding it yourself."
        >
          <CommandButton command="new-workspace" />
          <button class="button quiet" onclick={() => (documents.answerShown = true)}>
            Show it anyway
          </button>
        </EmptyState>
      {:else}
        {#if source.inConflict}<ConflictBar {source} bind:comparing={showingConflict} />{/if}
        <CodeView bind:this={codeView} {source} {compareWith} />
      {/if}
    </div>
  </div>
</section>

<style>
  section,
  .code {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }

  .bar {
    background: var(--surface-sunken);
  }

  h2 {
    font-weight: 500;
  }

  .body {
    display: flex;
    min-height: 0;
  }

  .body,
  .code {
    flex: 1;
  }
</style>
