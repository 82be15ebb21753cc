<!-- Every CPU, the chosen one in full, and every thread. -->
<script lang="ts">
  import { NO_PID } from '../../../src-shared/trace/events';
  import type { CpuView, Inspection, ThreadView } from '../../../src-shared/trace/inspection';
  import PidChip from '../../common/PidChip.svelte';
  import Place from './Place.svelte';
  import Registers from './Registers.svelte';
  import Value from './Value.svelte';

  interface Props {
    now: Inspection;
    before: Inspection | null;
    cpu: number;
    onChooseCpu: (cpu: number) => void;
  }

  let { now, before, cpu, onChooseCpu }: Props = $props();
  const chosen = $derived(now.cpus.find((view) => view.cpu === cpu) ?? now.cpus[0]);

  const STATES = { running: '', waiting: 'in wfi', off: 'off' };
  const earlier = ({ hart }: CpuView): CpuView | undefined =>
    before?.cpus.find((view) => view.hart === hart);
  const stateOf = ({ state, cpu }: ThreadView): string =>
    cpu === null ? state : `${state} on CPU ${cpu}`;
</script>

<div class="machine small">
  <table aria-label="CPUs">
    <tbody>
      {#each now.cpus as view (view.hart)}
        {@const old = earlier(view)}
        <tr class:chosen={view === chosen}>
          <th scope="row">
            <button
              aria-pressed={view === chosen}
              title="Hart {view.hart}"
              onclick={() => onChooseCpu(view.cpu)}
            >
              CPU {view.cpu}
            </button>
          </th>
          <td><Value now={view.mode} before={old?.mode} showsOld />-mode</td>
          <td>
            {#if view.pid !== NO_PID}<PidChip pid={view.pid} />{/if}
          </td>
          <td class="wide">
            {#if view.state !== 'off'}<Place place={view.place} before={old?.place} />{/if}
            <span class="muted">{STATES[view.state]}</span>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>

  <Registers cpu={chosen} before={earlier(chosen)} />

  {#if now.threads.length > 0}
    <h3>Threads</h3>
    <table aria-label="Thread states">
      <tbody>
        {#each now.threads as thread, index (index)}
          {@const old = before?.threads.find(({ pid }) => pid === thread.pid)}
          <tr>
            <th scope="row"><PidChip pid={thread.pid} /></th>
            <td>{thread.name}</td>
            <td><Value now={stateOf(thread)} before={old && stateOf(old)} /></td>
            <td class="wide">
              {#if thread.place}<Place place={thread.place} before={old?.place} />{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</div>

<style>
  .machine :global(h3) {
    padding: 6px 12px 0;
    border-top: 1px solid var(--border);
  }

  table {
    width: 100%;
    margin: 4px 0;
    border-spacing: 0;
    white-space: nowrap;
  }

  th,
  td {
    height: 21px;
    padding: 0 0 0 12px;
    text-align: left;
  }

  th {
    font-weight: 600;
  }

  th button:hover {
    color: var(--accent);
    text-decoration: underline;
  }

  .wide {
    width: 100%;
  }

  .chosen {
    background: var(--accent-tint);
  }
</style>
