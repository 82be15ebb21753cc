<!-- Asks before a folder's own `make` is run, because that runs whatever the folder says. -->
<script lang="ts">
  import Callout from '../../common/Callout.svelte';
  import Dialog from '../../common/Dialog.svelte';
  import RichText from '../../common/RichText.svelte';
  import { perform } from '../../state/commands';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  let { onClose }: { onClose: () => void } = $props();
  const lab = getLab();
  const text = $derived(language.text.workspaces.make);

  async function allow(): Promise<void> {
    onClose();
    await lab.workspace.setBuildByMake(true);
    perform(lab, lab.builds.lastCommand);
  }
</script>

<Dialog title={text.title} width={500} {onClose}>
  <div class="stack">
    <Callout tone="warning" text={text.risk} />
    <code class="card">{lab.workspace.target.path}</code>
    <p class="muted"><RichText text={text.scope} /></p>
  </div>
  {#snippet actions()}
    <button class="button" data-autofocus onclick={onClose}>{language.text.app.cancel}</button>
    <button class="button primary" onclick={allow}>{text.allow}</button>
  {/snippet}
</Dialog>

<style>
  code {
    overflow-wrap: anywhere;
  }
</style>
