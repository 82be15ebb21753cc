<!-- The spinlocks that each CPU holds. -->
<script lang="ts">
  import type { CpuView } from '../../../src-shared/trace/inspection';
  import SourceLink from '../../common/SourceLink.svelte';
  import Fading from '../../common/values/Fading.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import Section from './Section.svelte';

  let { cpus }: { cpus: CpuView[] } = $props();
  const { debug } = getLab();
  const held = $derived(cpus.flatMap(({ cpu, locks }) => locks.map((lock) => ({ cpu, ...lock }))));
</script>

<Section name="locks">
  <Fading isStale={!debug.isCurrent}>
    {#each held as { cpu, name, address, takenAt }, index (index)}
      <p class="remark row">
        <span>CPU {cpu}</span>
        <code class="spacer truncate" title={address}>{name}</code>
        {#if takenAt}<SourceLink position={takenAt} />{/if}
      </p>
    {:else}
      <p class="remark">{language.text.debug.noLocks}</p>
    {/each}
  </Fading>
</Section>

<style>
  code {
    color: var(--text);
  }
</style>
