<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import FileClock from '@lucide/svelte/icons/file-clock';
  import FileJson from '@lucide/svelte/icons/file-braces';
  import FileText from '@lucide/svelte/icons/file-text';
  import Pin from '@lucide/svelte/icons/pin';
  import { untrack } from 'svelte';
  import { counted } from '../../../src-shared/trace/time';
  import Callout from '../../common/Callout.svelte';
  import Dialog from '../../common/Dialog.svelte';
  import EmptyState from '../../common/EmptyState.svelte';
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
  const choice = untrack(() => new ExportChoice(session));
  const task = new Task();
  let caption = $state('');

  /** The dialog stays open if the work fails, or says that it was cancelled. */
  function finish(work: () => Promise<boolean | void>): Promise<void> {
    return task.runIfIdle(async () => (await work()) !== false && onClose());
  }

  async function pin(): Promise<void> {
    await client.call('pinFigure', { runIds: choice.runIds, figure: choice.figure, caption });
    toasts.show('Pinned to the report');
  }
</script>

<Dialog title="Export" width={1040} height={560} {onClose}>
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
              title="The whole console as plain text"
              text="{counted(trace.console.length, 'line')}, without colour codes."
            />
          {:else if choice.what === 'trace'}
            <EmptyState
              icon={FileJson}
              title="A trace in Chrome's JSON format"
              text="{counted(trace.sliceCount, 'slice')}, with their marks. Perfetto opens it."
            />
          {:else}
            <EmptyState
              icon={FileClock}
              title="The whole run in one file"
              text="It reopens in Preempt Lab, on another computer too, without its sources."
            />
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
        aria-label="Caption"
        placeholder="Your caption for the report"
        bind:value={caption}
      />
      <button class="button" aria-disabled={task.busy} onclick={() => finish(pin)}>
        <Pin size={14} />Pin to report
      </button>
      <span class="spacer"></span>
    {/if}
    {#if choice.what === 'timeline' || choice.what === 'console'}
      <button
        class="button"
        aria-disabled={task.busy}
        onclick={() => finish(() => copyFile(client, choice.request))}
      >
        <Copy size={14} />Copy
      </button>
    {/if}
    <button
      class="button primary"
      data-autofocus
      aria-disabled={task.busy}
      onclick={() => finish(() => saveFile(client, choice.request))}
    >
      <Download size={14} />Save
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
