<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import X from '@lucide/svelte/icons/x';
  import IconButton from '../../common/IconButton.svelte';
  import RichText from '../../common/RichText.svelte';
  import SourceLink from '../../common/SourceLink.svelte';
  import { describeStatus } from '../../state/debugging/breakpoint-text';
  import type { SourceBreakpoint } from '../../../src-shared/api/progress-api';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import Section from './Section.svelte';

  const { breakpoints, documents } = getLab();
  const text = $derived(language.text.debug.breakpoints);

  async function editCondition({ file, line }: SourceBreakpoint): Promise<void> {
    await documents.reveal({ file, line });
    breakpoints.editing = { file, line };
  }
</script>

<Section name="breakpoints">
  {#snippet aside()}
    {#if breakpoints.list.length > 1}
      <button class="link" onclick={() => breakpoints.reset()}>{text.removeAll}</button>
    {/if}
  {/snippet}
  {#each breakpoints.list as breakpoint (`${breakpoint.file}:${breakpoint.line}`)}
    {@const { file, line, condition, isEnabled } = breakpoint}
    {@const place = `${file}:${line}`}
    {@const { brief, problem } = describeStatus(breakpoints.statusOf(breakpoint))}
    <div class="small">
      <input
        type="checkbox"
        aria-label={text.enable({ place })}
        checked={isEnabled}
        onchange={() => breakpoints.set(file, line, { isEnabled: !isEnabled })}
      />
      <SourceLink position={breakpoint} />
      <code class="spacer truncate" title={condition}>{condition}</code>
      <span class="muted">{brief}</span>
      <IconButton
        icon={Pencil}
        size={13}
        label={text.edit({ place })}
        onclick={() => editCondition(breakpoint)}
      />
      <IconButton
        icon={X}
        size={13}
        label={text.remove({ place })}
        onclick={() => breakpoints.remove(file, line)}
      />
    </div>
    {#if problem}<p class="remark"><RichText text={problem} /></p>{/if}
  {:else}
    <p class="remark">{text.none}</p>
  {/each}
</Section>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 5px;
    padding: 0 4px 0 7px;
    white-space: nowrap;
  }

  div > :global(.button.small) {
    --control-height: 20px;
    margin-left: -3px;
    padding: 0;
  }
</style>
