<!-- How the MMU translates an address, one level of the page table a row. -->
<script lang="ts">
  import RichText from '../../common/RichText.svelte';
  import Answered from '../../common/values/Answered.svelte';
  import { Answer } from '../../state/debugging/answer.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import ExpressionField from './ExpressionField.svelte';
  import { shortHex } from './hex';

  const { client, debug, valueViews } = getLab();
  const { addresses } = valueViews;
  const text = $derived(language.text.debug.pageTable);
  const answer = new Answer(
    () => {
      const viewpoint = debug.viewpointOf();
      return viewpoint && { ...viewpoint, where: addresses.pageTable };
    },
    (request) => client.call('walkPageTable', request),
  );
</script>

<ExpressionField
  label={text.field}
  value={addresses.pageTable}
  onSubmit={(where) => (addresses.pageTable = where || '$pc')}
/>
<Answered {answer}>
  {#snippet children({ address, root, steps, physicalAddress, problem })}
    {#if root === null}
      <p class="remark">{text.off}</p>
    {:else}
      <p class="remark"><RichText text={text.root({ root: shortHex(root) })} /></p>
    {/if}
    {#if steps.length > 0}
      <table>
        <thead class="muted">
          <tr><th>{text.level}</th><th>{text.index}</th><th>PTE</th><th>{text.flags}</th></tr>
        </thead>
        <tbody class="mono">
          {#each steps as { level, index, entryAddress, entry, flags } (level)}
            <tr title={text.entryAt({ address: entryAddress })}>
              <td>{level}</td><td>{index}</td><td>{shortHex(entry)}</td><td>{flags.join('')}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
    <p class="remark result">
      {#if physicalAddress}
        <code>{shortHex(address)} → {shortHex(physicalAddress)}</code>
      {:else if problem}
        <RichText text={language.words.say(problem)} />
      {/if}
    </p>
  {/snippet}
</Answered>

<style>
  table {
    margin-left: 20px;
    border-spacing: 0;
    font-size: var(--text-small);
  }

  th,
  td {
    padding: 0 12px 0 0;
    font-weight: 400;
    text-align: left;
  }

  .result code {
    color: var(--text);
  }
</style>
