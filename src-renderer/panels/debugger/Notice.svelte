<!-- What the last move found, such as who wrote a value. -->
<script lang="ts">
  import { NO_PID } from '../../../src-shared/trace/events';
  import RichText from '../../common/RichText.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  const { debug } = getLab();
  const text = $derived(language.text.debug.writes);
  const notice = $derived(debug.notice);

  const sentence = $derived.by(() => {
    if (!notice) return '';
    if (notice.kind === 'problem') return language.words.say(notice.message);
    if (notice.kind === 'failure') return notice.text;
    const { expression } = notice.subject;
    if (notice.kind === 'never-written') return text.none({ expression });
    const { before, after, cpu, pid, trap, place } = notice.write;
    const facts = { expression, before, after, cpu, pid: pid === NO_PID ? null : pid };
    if (trap) return text.byTrap({ ...facts, trap: language.words.say(trap) });
    const instruction = debug.moment?.now.cpus.find((view) => view.cpu === cpu)?.instruction ?? '';
    return text.byInstruction({ ...facts, instruction, where: place.function ?? place.address });
  });
</script>

{#if notice}
  <div class="small" class:found={notice.kind === 'write'} role="status">
    <RichText text={sentence} />
    {#if notice.kind === 'write'}
      {@const { origin } = notice}
      <button class="link" onclick={() => debug.goToEarlierWrite()}>{text.earlier}</button>
      <button class="link" onclick={() => debug.goTo(origin)}>{text.back}</button>
    {/if}
  </div>
{/if}

<style>
  div {
    flex: none;
    padding: 5px 10px;
    border-bottom: 1px solid var(--border);
    background: var(--warning-tint);
    overflow-wrap: anywhere;
  }

  .found {
    background: var(--accent-tint);
  }

  button {
    margin-right: 8px;
    font-weight: 500;
    text-decoration: underline;
  }
</style>
