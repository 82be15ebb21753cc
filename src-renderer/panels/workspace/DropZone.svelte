<!-- Opens a folder, a zip, a built kernel or a saved run that is dropped anywhere on the window. -->
<script lang="ts">
  import FolderDown from '@lucide/svelte/icons/folder-down';
  import EmptyState from '../../common/EmptyState.svelte';
  import { readDrop } from '../../state/dropped';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  const lab = getLab();
  const text = $derived(language.text.workspaces.drop);
  let shown = $state(false);

  /** Text that is dragged inside the editor is left alone. */
  function claim(event: DragEvent): boolean {
    if (!event.dataTransfer?.types.includes('Files')) return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  }

  async function ondropcapture(event: DragEvent): Promise<void> {
    shown = false;
    if (!claim(event)) return;
    const dropped = await readDrop(lab.client, event.dataTransfer!);
    if (!dropped) return;
    if ('path' in dropped) return lab.openAnything(dropped.path);
    await lab.switchTarget(() => lab.client.call('importFiles', { parent: null, ...dropped }));
  }
</script>

<svelte:window
  ondragovercapture={(event) => (shown = claim(event))}
  ondragleave={({ relatedTarget }) => relatedTarget || (shown = false)}
  {ondropcapture}
/>

{#if shown}
  <div>
    <EmptyState
      icon={FolderDown}
      title={text.title}
      text={lab.launch.nativeDialogs ? text.inPlace : text.asCopy}
    />
  </div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 30;
    inset: 12px;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--surface) 94%, transparent);
    font-size: var(--text-large);
    pointer-events: none;
  }
</style>
