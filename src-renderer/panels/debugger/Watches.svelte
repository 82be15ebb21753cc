<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import X from '@lucide/svelte/icons/x';
  import Answered from '../../common/values/Answered.svelte';
  import type { ValueAction } from '../../common/values/value-actions';
  import ValueTree from '../../common/values/ValueTree.svelte';
  import { Answer } from '../../state/debugging/answer.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import ExpressionField from './ExpressionField.svelte';

  const { client, debug, valueViews } = getLab();
  const text = $derived(language.text.debug.watch);
  let field: ExpressionField;
  let typed = $state('');
  /** The watch that the field is changing. Without one, the field adds a watch. */
  let edited = $state<string>();

  const answer = new Answer(
    () => {
      const viewpoint = valueViews.watches.length > 0 ? debug.viewpointOf() : null;
      return viewpoint && { ...viewpoint, expressions: valueViews.watches };
    },
    (request) => client.call('evaluate', request),
  );

  function actionsOf(expression: string): ValueAction[] {
    const edit = (): void => {
      typed = edited = expression;
      field.focus();
    };
    const remove = (): void => valueViews.setWatch('', expression);
    return [
      { icon: Pencil, label: text.edit({ expression }), run: edit },
      { icon: X, label: text.remove({ expression }), run: remove },
    ];
  }

  function onSubmit(expression: string): void {
    valueViews.setWatch(
      expression,
      valueViews.watches.find((one) => one === edited),
    );
    [typed, edited] = ['', undefined];
  }
</script>

{#if valueViews.watches.length > 0}
  <Answered {answer}>
    {#snippet children(values, asked)}
      <ValueTree
        {values}
        viewpoint={asked}
        moreActions={(index) => actionsOf(asked.expressions[index])}
      />
    {/snippet}
  </Answered>
{/if}
<ExpressionField
  bind:this={field}
  bind:value={typed}
  label={text.add}
  placeholder={text.example}
  {onSubmit}
/>
