<!-- One CPU's general registers or its CSRs. A CSR opens to its fields. -->
<script lang="ts">
  import type { CpuView, RegisterView } from '../../../src-shared/trace/inspection';
  import RichText from '../../common/RichText.svelte';
  import Changed from '../../common/values/Changed.svelte';
  import Fading from '../../common/values/Fading.svelte';
  import { valueActionsOf } from '../../common/values/value-actions';
  import ValueRow from '../../common/values/ValueRow.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import { shortHex } from './hex';

  let { kind, cpu, before }: { kind: 'csrs' | 'registers'; cpu: CpuView; before?: CpuView } =
    $props();
  const lab = getLab();
  const frame = $derived({ cpu: cpu.cpu, index: 0 });

  function meaningOf({ meaning, codes }: RegisterView): string {
    return meaning ? language.words.field({ meaning, codes }, 'meaning') : '';
  }
</script>

<Fading isStale={!lab.debug.isCurrent}>
  <ul class="plain-list">
    {#each cpu[kind] as register (register.name)}
      {@const { name, fields = [] } = register}
      {@const old = before?.[kind].find((other) => other.name === name)}
      {@const meaning = meaningOf(register)}
      <!-- With `$`, a local variable of the same name cannot be taken for the register. -->
      {@const expression = `$${name}`}
      {#snippet members()}
        <ul class="plain-list">
          {#each fields as field, index (field.name)}
            {@const subject = { expression: `${expression}.${field.name}` }}
            <ValueRow
              name={field.name}
              {...subject}
              depth={1}
              actions={valueActionsOf(lab, subject, frame)}
            >
              {#snippet value()}<Changed
                  now={field.value}
                  before={old?.fields?.[index]?.value}
                />{/snippet}
            </ValueRow>
          {/each}
        </ul>
      {/snippet}
      <ValueRow
        {name}
        {expression}
        title={`${register.value} ${meaning.replaceAll('`', '')}`.trim()}
        depth={0}
        actions={valueActionsOf(lab, { expression }, frame)}
        members={fields.length > 0 ? members : undefined}
      >
        {#snippet value()}
          <Changed now={shortHex(register.value)} before={old && shortHex(old.value)} />
          <span class="meaning muted"><RichText text={meaning} /></span>
        {/snippet}
      </ValueRow>
    {/each}
  </ul>
</Fading>

<style>
  .meaning {
    font-family: var(--font-ui);
  }
</style>
