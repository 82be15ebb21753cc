<!-- The spinlocks that each CPU holds. Each opens to its members. -->
<script lang="ts">
  import type { CpuView } from '../../../src-shared/trace/inspection';
  import Fading from '../../common/values/Fading.svelte';
  import ValueMembers from '../../common/values/ValueMembers.svelte';
  import ValueRow from '../../common/values/ValueRow.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import Section from './Section.svelte';

  let { cpus }: { cpus: CpuView[] } = $props();
  const { debug } = getLab();
  const held = $derived(cpus.flatMap(({ cpu, locks }) => locks.map((lock) => ({ cpu, ...lock }))));
</script>

<Section name="locks">
  <Fading isStale={!debug.isCurrent}>
    {#if held.length === 0}<p class="remark">{language.text.debug.noLocks}</p>{/if}
    <ul class="plain-list">
      {#each held as { cpu, name, address }, index (index)}
        <ValueRow
          name="CPU {cpu}"
          expression={name}
          title="{name} {address}"
          depth={0}
          actions={[]}
        >
          {#snippet value()}{name}{/snippet}
          {#snippet members()}<ValueMembers
              expression={name}
              frame={{ cpu, index: 0 }}
              depth={1}
            />{/snippet}
        </ValueRow>
      {/each}
    </ul>
  </Fading>
</Section>
