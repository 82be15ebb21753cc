<!-- Takes the guide's place where there are no checkpoints to pass. -->
<script lang="ts">
  import FileArchive from '@lucide/svelte/icons/file-archive';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import CommandButton from '../../common/CommandButton.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  const { workspace } = getLab();
  const { welcome, elf, noAssignment } = $derived(language.text.workspaces);
</script>

{#snippet introduction({ title, text }: { title: string; text: string })}
  <h2>{title}</h2>
  <p>{text}</p>
{/snippet}

{#snippet openers()}
  <div class="row">
    <CommandButton command="open-folder" icon={FolderOpen} class="primary" />
    <CommandButton command="open-zip" icon={FileArchive} />
  </div>
{/snippet}

{#snippet list(items: string[])}
  <h3>{welcome.tryTitle}</h3>
  <ul class="muted">
    {#each items as item (item)}<li>{item}</li>{/each}
  </ul>
{/snippet}

<div class="page">
  {#if workspace.target.kind === 'example'}
    {@render introduction(welcome)}
    {@render openers()}
    <p class="muted small">{welcome.practice}</p>
    <div class="row"><CommandButton command="new-workspace" class="small" /></div>
    <h3>{welcome.exampleTitle}</h3>
    <p class="muted">{welcome.exampleText}</p>
    {@render list(welcome.tries)}
  {:else if workspace.target.kind === 'elf'}
    {@render introduction(elf)}
    {@render openers()}
  {:else}
    {@render introduction(noAssignment)}
    {@render list(noAssignment.tries)}
  {/if}
</div>

<style>
  h2 {
    margin-bottom: -4px;
    font-size: var(--text-large);
  }

  h3 {
    margin: 8px 0 -6px;
  }

  ul {
    padding-left: 16px;
  }

  .row {
    flex-wrap: wrap;
  }
</style>
