<!-- One finding: what happened, then where to look, then its cause. -->
<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import type { Detail } from '../../../src-shared/api/progress-api';
  import Disclosure from '../../common/Disclosure.svelte';
  import RichText from '../../common/RichText.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import type { ShownFinding } from '../../state/presentation.svelte';
  import CallStack from './CallStack.svelte';
  import EvidenceList from './EvidenceList.svelte';
  import Whereabouts from './Whereabouts.svelte';

  interface Props {
    shown: ShownFinding;
    /** As on its flag in the timeline. */
    number: number;
    open: boolean;
  }

  let { shown, number, open }: Props = $props();
  const { progress, preferences } = getLab();
  const { finding, detail, previewOf } = $derived(shown);
  const text = $derived(language.text.happened);

  /** One button leads through all the steps, so it keeps the keyboard's focus. */
  const step = $derived(
    (
      {
        what: { label: text.askWhere, to: 'where' },
        where: { label: text.askCause, to: 'cause' },
        cause: { label: text.hideCause, to: 'where' },
      } satisfies Record<Detail, { label: string; to: Detail }>
    )[detail],
  );
</script>

<Disclosure
  title="{number}. {shown.title}"
  note={previewOf === null ? undefined : text.preview({ number: previewOf })}
  tone={shown.tone}
  {open}
>
  <div>
    <p><RichText text={shown.message} /></p>
    <Whereabouts at={detail === 'what' ? { ...finding, place: null } : finding} />
  </div>
  {#if detail !== 'what'}
    <h4 class="small muted">{text.whereToLook}</h4>
    <p><RichText text={shown.whereToLook} /></p>
    {#if finding.stack?.length}
      <h4 class="small muted">{text.callStack}</h4>
      <CallStack stack={finding.stack} />
    {/if}
  {/if}
  {#if detail === 'cause' && finding.evidence.length > 0}
    <h4 class="small muted">{text.stepByStep}</h4>
    <EvidenceList steps={finding.evidence} />
  {/if}
  {#if finding.count > 1}<p class="small muted">{text.seen(finding)}</p>{/if}
  {#if shown.isOnRequest}
    <div class="row">
      <button class="button small" onclick={() => progress.showFault(finding.kind, step.to)}>
        {#if detail === 'what'}<Search size={13} />{/if}{step.label}
      </button>
      {#if detail === 'where'}
        <span class="small muted">{text.causeWarning}</span>
      {:else if detail === 'cause'}
        <button class="link small" onclick={() => preferences.set({ alwaysExplain: true })}>
          {text.alwaysExplain}
        </button>
      {/if}
    </div>
  {/if}
</Disclosure>

<style>
  h4 {
    margin: 2px 0 -4px;
  }

  .row {
    flex-wrap: wrap;
    row-gap: 4px;
  }
</style>
