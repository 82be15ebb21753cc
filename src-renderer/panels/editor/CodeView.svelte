<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import ContextMenu from '../../common/ContextMenu.svelte';
  import type { MenuAction } from '../../common/menu-item';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import type { SourceDocument } from '../../state/source-document.svelte';
  import { CodeEditor } from './code-editor';
  import { codeMenuAt } from './code-menu';
  import { hooksOf } from './editor-hooks';
  import HoverCard from './HoverCard.svelte';
  import { lineMarksOf } from './line-marks';

  let { source, compareWith }: { source: SourceDocument; compareWith: string | null } = $props();
  const lab = getLab();
  const { documents, builds, workspace, navigation, debug } = lab;
  let host: HTMLElement;
  let editor: CodeEditor;

  export function find(): void {
    editor.find();
  }

  export function focus(): void {
    editor.focus();
  }

  function menuAt(event: MouseEvent): MenuAction[][] {
    // The keyboard's menu key has no pointer to go by.
    if (event.button === 2) editor.pointAt(event);
    // A selection of more than a name gets the system's menu, with Cut, Copy and Paste.
    if (/\W/.test(navigation.selectedText)) return [];
    return codeMenuAt(lab, source.file, editor.caretOffset);
  }

  onMount(() => {
    editor = new CodeEditor(host, hooksOf(lab));
    return () => editor.destroy();
  });

  // Each effect below names `source`, so that it is applied afresh to another file, in this order.
  $effect(() => {
    const shown = source;
    untrack(() => editor.show(shown, !workspace.editable));
  });
  $effect(() => editor.setText(source.text));
  $effect(() => editor.setPhrases(source && language.text.editor.codeMirror));
  $effect(() => editor.compareWith(source && compareWith));
  $effect(() => editor.setProblems(source, builds.report));
  $effect(() => editor.setLineMarks(lineMarksOf(lab, source.file)));
  $effect(() => {
    const { wanted } = documents;
    if (wanted?.file !== source.file) return;
    if (wanted.line) editor.goTo(wanted);
    if (wanted.focus) editor.focus();
    documents.wanted = null;
  });
</script>

<ContextMenu label={language.text.editor.codeMenu} groupsAt={menuAt} onClose={focus}>
  <div class:stale={debug.isBusy} bind:this={host}>
    {#if navigation.hoveredOffset !== null}
      <HoverCard file={source.file} offset={navigation.hoveredOffset} />
    {/if}
  </div>
</ContextMenu>

<style>
  div {
    flex: 1;
    min-height: 0;
    isolation: isolate;
  }

  /* The stops of the last moment fade while the next is on its way. */
  .stale {
    --stop-opacity: 0.3;
  }
</style>
