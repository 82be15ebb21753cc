<!-- Asks what to do with the unsaved edits of a tab that is being closed. -->
<script lang="ts">
  import Dialog from '../../common/Dialog.svelte';
  import RichText from '../../common/RichText.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import type { SourceDocument } from '../../state/source-document.svelte';

  let { source }: { source: SourceDocument } = $props();
  const { documents } = getLab();
  const text = $derived(language.text.editor.closing);
  const onClose = (): void => void (documents.closing = null);

  async function close(isSaved: boolean): Promise<void> {
    const closed = source;
    onClose();
    if (isSaved) await documents.save([closed]);
    else await closed.edit(closed.textOnDisk);
    if (!closed.dirty) await documents.close(closed.file);
  }
</script>

<Dialog title={text.title} width={440} {onClose}>
  <p><RichText text={text.text({ file: source.file })} /></p>
  {#snippet actions()}
    <button class="button danger" onclick={() => close(false)}>{text.discard}</button>
    <span class="spacer"></span>
    <button class="button" onclick={onClose}>{language.text.app.cancel}</button>
    <button class="button primary" data-autofocus onclick={() => close(true)}>
      {language.text.app.commands.save}
    </button>
  {/snippet}
</Dialog>
