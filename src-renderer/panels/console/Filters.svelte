<script lang="ts">
  import { LEVELS } from '../../../src-shared/trace/console-log';
  import type { ConsoleFilter } from '../../../src-shared/trace/console-search';
  import { NO_PID } from '../../../src-shared/trace/events';
  import type { RunRecord } from '../../../src-shared/trace/trace';
  import { language } from '../../state/language.svelte';

  const MOST_PIDS = 500;

  interface Props {
    filter: ConsoleFilter;
    record: RunRecord;
    /** Names each filter in one word, where there is little room. */
    brief: boolean;
  }

  let { filter = $bindable(), record, brief }: Props = $props();
  const text = $derived(language.text.terminal);
</script>

<input
  class="input small"
  type="search"
  aria-label={text.searchLabel}
  placeholder={text.search}
  spellcheck="false"
  bind:value={filter.text}
/>
<select
  class="input small"
  class:set={filter.level !== null}
  aria-label={text.level}
  bind:value={filter.level}
>
  <option value={null}>{brief ? text.level : text.allLevels}</option>
  {#each LEVELS as level (level)}<option value={level}>
      {level === 'other' ? text.noLevel : level}
    </option>{/each}
</select>
<select
  class="input small"
  class:set={filter.cpu !== null}
  aria-label="CPU"
  bind:value={filter.cpu}
>
  <option value={null}>{brief ? 'CPU' : text.allCpus}</option>
  {#each record.trace.cpus as { cpu } (cpu)}<option value={cpu}>CPU {cpu}</option>{/each}
</select>
<select
  class="input small"
  class:set={filter.pid !== null}
  aria-label="pid"
  bind:value={filter.pid}
>
  <option value={null}>{brief ? 'pid' : text.allPids}</option>
  <option value={NO_PID}>{text.noPid}</option>
  {#each record.trace.threadsInPidOrder.slice(0, MOST_PIDS) as { pid } (pid)}
    <option value={pid}>pid {pid}</option>
  {/each}
</select>

<style>
  input {
    flex: 1;
    min-width: 60px;
  }

  select {
    flex: none;
    field-sizing: content;
  }

  .set {
    border-color: var(--accent);
    background: var(--accent-tint);
  }
</style>
