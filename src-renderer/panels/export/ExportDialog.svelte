<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import FileClock from '@lucide/svelte/icons/file-clock';
  import FileJson from '@lucide/svelte/icons/file-braces';
  import FileText from '@lucide/svelte/icons/file-text';
  import Pin from '@lucide/svelte/icons/pin';
  import { untrack } from 'svelte';
  import Callout from '../../common/Callout.svelte';
  import Dialog from '../../common/Dialog.svelte';
  import EmptyState from '../../common/EmptyState.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import { Task } from '../../state/task.svelte';
  import { toasts } from '../../state/toasts.svelte';
  import type { RunSession } from '../../state/run-session.svelte';
  import { copyFile, saveFile } from '../../state/deliver';
  import { ExportChoice } from './export-choice.svelte';
  import Options from './Options.svelte';
  import Preview from './Preview.svelte';

  interface Props {
    session: RunSession;
    /** Whether there is a workspace, and so a report. */
    canPin: boolean;
    onClose: () => void;
  }

  let { session, canPin, onClose }: Props = $props();
  const { client } = $derived(session);
  const choice = untrack(() => new ExportChoice(session, getLab().presenter));
  const text = $derived(language.text.exporting);
  const task = new Task();

  /** The dialog stays open if the work fails, or says that it was cancelled. */
  function finish(work: () => Promise<boolean | void>): Promise<void> {
    return task.runIfIdle(async () => (await work()) !== false && onClose());
  }

  async function pin(): Promise<void> {
    const { runIds, figure, typed } = choice;
    await client.call('pinFigure', {
      runIds,
      figure,
      caption: typed.caption,
      language: language.code,
    });
    typed.caption = '';
    toasts.show(text.pinned);
  }
</script>

<Dialog title={text.title} width={1040} height={680} {onClose}>
  {#if session.focused}
    {@const { trace } = session.focused}
    <div class="columns">
      <Options {session} {choice} />
      <div class="stack">
        <div class="sheet">
          {#if choice.preview}
            <Preview figure={choice.preview} />
          {:else if choice.what === 'console'}
            <EmptyState
              icon={FileText}
              title={text.consoleText}
              text={text.consoleTextHint({ lines: trace.console.length })}
            />
          {:else if choice.what === 'trace'}
            <EmptyState
              icon={FileJson}
              title={text.trace}
              text={text.traceHint({ slices: trace.sliceCount })}
            />
          {:else}
            <EmptyState icon={FileClock} title={text.run} text={text.runHint} />
          {/if}
        </div>
        {#if task.error}<Callout tone="danger" text={task.error} />{/if}
      </div>
    </div>
  {/if}

  {#snippet actions()}
    {#if canPin && choice.what === 'timeline'}
      <input
        class="input caption"
        aria-label={text.caption}
        placeholder={text.captionHint}
        maxlength="1000"
        bind:value={choice.typed.caption}
      />
      <button class="button" aria-disabled={task.busy} onclick={() => finish(pin)}>
        <Pin size={14} />{text.pin}
      </button>
      <span class="spacer"></span>
    {/if}
    {#if choice.what === 'timeline' || choice.what === 'console'}
      <button
        class="button"
        aria-disabled={task.busy}
        onclick={() => finish(() => copyFile(client, choice.request))}
      >
        <Copy size={14} />{text.copy}
      </button>
    {/if}
    <button
      class="button primary"
      data-autofocus
      aria-disabled={task.busy}
      onclick={() => finish(() => saveFile(client, choice.request))}
    >
      <Download size={14} />{text.save}
    </button>
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template: minmax(0, 1fr) / 230px minmax(0, 1fr);
    gap: 20px;
    height: 100%;
  }

  .sheet {
    display: flex;
    flex: 1;
    align-items: center;
    justify-content: center;
    min-height: 0;
    padding: 16px;
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }

  .caption {
    width: 320px;
  }
</style>
