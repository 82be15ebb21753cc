<script lang="ts">
  import { LEVELS } from '../../../src-shared/trace/console-log';
  import type { ConsoleFilter } from '../../../src-shared/trace/console-search';
  import { NO_PID } from '../../../src-shared/trace/events';
  import type { RunRecord } from '../../../src-shared/trace/trace';

  const MOST_PIDS = 500;

  let { filter = $bindable(), record }: { filter: ConsoleFilter; record: RunRecord } = $props();
</script>

<input
  class="input small"
  type="search"
  aria-label="Search the console"
  placeholder="Search"
  spellcheck="false"
  bind:value={filter.text}
/>
<select
  class="input small"
  class:set={filter.level !== null}
  aria-label="Level"
  bind:value={filter.level}
>
  <option value={null}>All levels</option>
  {#each LEVELS as level (level)}<option value={level}>{level}</option>{/each}
</select>
<select
  class="input small"
  class:set={filter.cpu !== null}
  aria-label="CPU"
  bind:value={filter.cpu}
>
  <option value={null}>All CPUs</option>
  {#each record.trace.cpus as { cpu } (cpu)}<option value={cpu}>CPU {cpu}</option>{/each}
</select>
<select
  class="input small"
  class:set={filter.pid !== null}
  aria-label="pid"
  bind:value={filter.pid}
>
  <option value={null}>All pids</option>
  <option value={NO_PID}>No pid</option>
  {#each record.trace.threadsInPidOrder.slice(0, MOST_PIDS) as { pid } (pid)}
    <option value={pid}>pid {pid}</option>
  {/each}
</select>

<style>
  input {
    flex: 1;
    min-width: 60px;
  }

  .set {
    border-color: var(--accent);
    background: var(--accent-tint);
  }
</style>
