<!-- Whether the work is ready to hand in, or has been packed already. -->
<script lang="ts">
  import Callout from '../../common/Callout.svelte';
  import CommandButton from '../../common/CommandButton.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  const { checks, workspace, presenter } = getLab();
  const text = $derived(language.text.checkpoints);
  const allPass = $derived(
    checks.current === null && checks.last !== null && !presenter.isOutdated(checks.last.revision),
  );
  const isPacked = $derived(
    workspace.handin === 'current' && !presenter.isOutdated(workspace.target.revision),
  );
</script>

{#if workspace.target.isPractice && (allPass || workspace.handin !== 'none')}
  <Callout tone="warning" text={text.practice}>
    <CommandButton command="open-folder" class="small" />
  </Callout>
{/if}
{#if isPacked && workspace.target.isPractice}
  <Callout tone="accent" text={text.packed} />
{:else if isPacked}
  <Callout tone={allPass ? 'success' : 'accent'} text={text.handedIn} />
{:else if workspace.handin !== 'none'}
  <Callout tone="warning" text={text.handinOutdated}>
    <CommandButton command="report" class="small" />
    <CommandButton command="handin" class="small" />
  </Callout>
{:else if allPass}
  <Callout tone="success" text={text.allPass}>
    <CommandButton command="report" class="small" />
    <CommandButton command="handin" class="small" />
  </Callout>
{/if}
