<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { getLab } from '../../state/lab';
  import { CodeEditor } from './code-editor';
  import type { SourceDocument } from '../../state/source-document.svelte';

  let { source, compareWith }: { source: SourceDocument; compareWith: string | null } = $props();
  const { documents, builds, workspace } = getLab();
  let host: HTMLElement;
  let editor: CodeEditor;

  export function find(): void {
    editor.find();
  }

  onMount(() => {
    editor = new CodeEditor(host);
    return () => editor.destroy();
  });

  // Each effect below names `source`, so that it is applied afresh to another file, in this order.
  $effect(() => {
    const shown = source;
    untrack(() => editor.show(shown, !workspace.editable));
  });
  $effect(() => editor.setText(source.text));
  $effect(() => editor.compareWith(source && compareWith));
  $effect(() => editor.setProblems(source, builds.problems));
  $effect(() => {
    const { wanted } = documents;
    if (wanted?.file !== source.file) return;
    if (wanted.line) editor.goTo(wanted);
    documents.wanted = null;
  });
</script>

<div bind:this={host}></div>

<style>
  div {
    flex: 1;
    min-height: 0;
    isolation: isolate;
  }
</style>
