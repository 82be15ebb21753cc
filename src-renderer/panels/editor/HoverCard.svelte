<!-- What a name stands for, and its value while the debugger is stopped where it has one. -->
<script lang="ts">
  import ValueTree from '../../common/values/ValueTree.svelte';
  import { Answer } from '../../state/debugging/answer.svelte';
  import { getLab } from '../../state/lab';

  const MOST_LINES = 6;

  let { file, offset }: { file: string; offset: number } = $props();
  const { client, sources, stops, debug } = getLab();

  const definition = $derived(sources.names.nameAt(file, offset)?.definitions[0]);
  const source = $derived(definition && sources.names.files.get(definition.file)!);
  const answer = new Answer(
    () => {
      const expression = sources.names.expressionAt(file, offset);
      const frame = expression && stops.frameFor(expression);
      const viewpoint = frame && debug.viewpointOf(frame);
      return viewpoint && { ...viewpoint, expressions: [expression!.text] };
    },
    (request) => client.call('evaluate', request),
  );

  function shortened(text: string): string {
    const lines = text.split('\n');
    return (lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), '…'] : lines).join('\n');
  }
</script>

{#if definition && source}
  {@const comment = definition.scope ? '' : source.commentOn(definition)}
  <div class="hover" role="tooltip">
    {#if answer.value && !answer.isStale}
      <div class="value"><ValueTree values={answer.value} viewpoint={answer.answered!} /></div>
    {/if}
    <pre>{shortened(source.excerptOf(definition))}</pre>
    {#if comment}<p>{shortened(comment)}</p>{/if}
    {#if definition.file !== file}
      <p class="muted">{definition.file}:{source.lines.lineAt(definition.from).number}</p>
    {/if}
  </div>
{/if}

<style>
  .hover {
    max-width: min(480px, 90cqw);
    max-height: 260px;
    padding: 4px 0;
    overflow: auto;
    font-family: var(--font-ui);
    font-size: var(--text-small);
    line-height: 1.5;
  }

  .value {
    min-width: 280px;
    margin-bottom: 4px;
    padding-bottom: 4px;
    border-bottom: 1px solid var(--border);
  }

  pre,
  p {
    padding: 1px 10px;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
