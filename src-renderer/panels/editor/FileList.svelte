<script lang="ts">
  import { getLab } from '../../state/lab';
  import { moveFocus } from '../../common/roving-focus';

  const { documents, workspace, builds } = getLab();
  const unsaved = $derived(documents.unsaved.map(({ file }) => file));
  const files = $derived(workspace.target.files);
  const current = $derived(documents.current?.file);

  function markOf(file: string): { sign: string; meaning: string; tone: string } | undefined {
    if (unsaved.includes(file)) return { sign: '•', meaning: 'unsaved', tone: 'accent' };
    if (builds.errors.some((error) => error.file === file))
      return { sign: '!', meaning: 'has errors', tone: 'danger' };
    if (workspace.target.modified.includes(file))
      return { sign: 'M', meaning: 'modified', tone: 'warning' };
  }

  function keepInSight(button: HTMLElement): void {
    button.scrollIntoView({ block: 'nearest' });
  }
</script>

<div
  role="toolbar"
  aria-label="Files"
  aria-orientation="vertical"
  tabindex="-1"
  onkeydown={(event) => moveFocus(event, 'vertical')}
>
  {#each files as file (file)}
    {@const mark = markOf(file)}
    {@const label = mark ? `${file}, ${mark.meaning}` : file}
    <button
      aria-label={label}
      title={label}
      aria-current={file === current}
      tabindex={file === (current ?? files[0]) ? 0 : -1}
      onclick={() => documents.reveal({ file })}
      {@attach file === current && keepInSight}
    >
      <span class="truncate spacer">{file.replace(/^os\//, '')}</span>
      {#if mark}<strong style:color="var(--{mark.tone})" data-sign={mark.sign}></strong>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    flex: 0 0 116px;
    padding: 4px;
    overflow: hidden auto;
    border-right: 1px solid var(--border);
    font-size: var(--text-small);
  }

  button {
    display: flex;
    gap: 4px;
    width: 100%;
    padding: 2px 6px;
    border-radius: 4px;
    color: var(--text-muted);
    scroll-margin: 44px;
  }

  strong::after {
    content: attr(data-sign);
  }

  button:hover {
    background: var(--surface-hover);
  }

  button[aria-current='true'] {
    background: var(--accent-tint);
    color: var(--text);
    font-weight: 500;
  }
</style>
