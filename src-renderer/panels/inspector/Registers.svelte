<!-- One CPU's next instruction and its registers. -->
<script lang="ts">
  import type { CpuView, RegisterView } from '../../../src-shared/trace/inspection';
  import RichText from '../../common/RichText.svelte';
  import Value from './Value.svelte';

  let { cpu, before }: { cpu: CpuView; before?: CpuView } = $props();

  function named<Item extends { name: string }>(
    items: Item[] | undefined,
    name: string,
  ): Item | undefined {
    return items?.find((item) => item.name === name);
  }

  const withoutPadding = (value: string): string => value.replace(/^0x0+(?=.)/, '0x');
</script>

{#snippet value(register: RegisterView, old?: RegisterView)}
  <Value now={withoutPadding(register.value)} before={old && withoutPadding(old.value)} />
{/snippet}

<dl class="csrs">
  <dt>next</dt>
  <dd>
    <Value
      now={withoutPadding(cpu.place.address)}
      before={before && withoutPadding(before.place.address)}
    />
  </dd>
  <dd class="instruction">{cpu.instruction}</dd>
  {#each cpu.csrs as csr (csr.name)}
    {@const old = named(before?.csrs, csr.name)}
    <dt>{csr.name}</dt>
    <dd>{@render value(csr, old)}</dd>
    <dd class="meaning">
      {#if csr.meaning}<span class="words"><RichText text={csr.meaning} /></span>{/if}
      {#each csr.fields ?? [] as field (field.name)}
        <span class="field-value">
          <span class="muted">{field.name}</span>
          <Value now={field.value} before={named(old?.fields, field.name)?.value} showsOld />
        </span>
      {/each}
    </dd>
  {/each}
</dl>

<h3>Registers of CPU {cpu.cpu}</h3>
<dl class="registers">
  {#each cpu.registers as register (register.name)}
    <div title={register.meaning}>
      <dt>{register.name}</dt>
      <dd>{@render value(register, named(before?.registers, register.name))}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    padding: 6px 12px;
    font: 11.5px / 19px var(--font-mono);
  }

  dt {
    color: var(--text-muted);
  }

  .csrs {
    grid-template-columns: auto auto 1fr;
    gap: 0 12px;
    border-top: 1px solid var(--border);
  }

  .instruction {
    color: var(--accent);
    font-weight: 600;
  }

  .meaning {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
  }

  .words {
    font: 12px / 19px var(--font-ui);
  }

  .field-value {
    white-space: nowrap;
  }

  .registers {
    grid-template-columns: repeat(auto-fill, minmax(146px, 1fr));
    font-size: 11px;
    gap: 0 6px;
  }

  .registers div {
    display: grid;
    grid-template-columns: 26px 1fr;
  }
</style>
