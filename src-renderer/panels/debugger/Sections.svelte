<!-- All that is shown of one moment. In a wide panel, the groups stand side by side. -->
<script lang="ts">
  import type { Moment } from '../../state/debugging/debugger.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import BreakpointList from './BreakpointList.svelte';
  import CallStack from './CallStack.svelte';
  import Disassembly from './Disassembly.svelte';
  import Locks from './Locks.svelte';
  import Memory from './Memory.svelte';
  import PageTable from './PageTable.svelte';
  import Registers from './Registers.svelte';
  import Section from './Section.svelte';
  import Threads from './Threads.svelte';
  import Variables from './Variables.svelte';
  import Watches from './Watches.svelte';

  let { moment }: { moment: Moment } = $props();
  const { debug, documents, stops, workspace } = getLab();
  const cpu = $derived(debug.cpu!);
  const before = $derived(moment.before?.cpus.find(({ hart }) => hart === cpu.hart));
  const isInAnswer = $derived(documents.isHidden(stops.selected?.file ?? null));
</script>

{#snippet ofCpu()}<span class="muted">CPU {cpu.cpu}</span>{/snippet}
{#snippet withheld()}<p class="remark">{language.text.debug.inAnswer}</p>{/snippet}

<div class="groups">
  <div>
    <CallStack {moment} />
    <Section name="variables">
      {#if isInAnswer}{@render withheld()}{:else}<Variables />{/if}
    </Section>
    <Section name="watch"><Watches /></Section>
  </div>
  <div>
    <Section name="csrs" aside={ofCpu}><Registers kind="csrs" {cpu} {before} /></Section>
    <Locks cpus={moment.now.cpus} />
    <Section name="threads"><Threads {moment} /></Section>
    {#if workspace.target.kind !== 'elf'}<BreakpointList />{/if}
  </div>
  <div>
    <Section name="registers" aside={ofCpu}><Registers kind="registers" {cpu} {before} /></Section>
    <Section name="disassembly">
      {#if isInAnswer}{@render withheld()}{:else}<Disassembly />{/if}
    </Section>
    <Section name="memory"><Memory /></Section>
    <Section name="pageTable"><PageTable /></Section>
  </div>
</div>

<style>
  .groups {
    display: grid;
    flex: none;
    grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr));
    margin-right: -1px;
  }

  .groups > div {
    min-width: 0;
    border-right: 1px solid var(--border);
  }
</style>
