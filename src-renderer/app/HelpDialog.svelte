<script lang="ts">
  import { SHORTCUTS } from '../../src-shared/api/shortcuts';
  import type { MenuCommand } from '../../src-shared/api/types';
  import Dialog from '../common/Dialog.svelte';
  import RichText from '../common/RichText.svelte';
  import { describeCodeCommand, type CodeCommandName } from '../state/code-commands';
  import { keyLabel } from '../state/keys';
  import { getLab } from '../state/lab';
  import { language } from '../state/language.svelte';

  let { onClose }: { onClose: () => void } = $props();
  const { launch } = getLab();
  const { help, commands } = $derived(language.text.app);

  function rowsOf(...names: CodeCommandName[]): string[][] {
    return names.map(describeCodeCommand).map(({ label, shortcut }) => [label, shortcut!]);
  }

  const keysByPlace = $derived({
    [help.anywhere]: Object.entries(SHORTCUTS).map(([name, keys]) => [
      commands[name as MenuCommand],
      keys,
    ]),
    [help.inTimeline]: [[help.listKeys, '?']],
    [help.inEditor]: [
      ...rowsOf('quickOpen', 'searchAll', 'definition', 'references', 'back', 'forward'),
      [help.find, 'CmdOrCtrl+F'],
      [help.comment, 'CmdOrCtrl+/'],
      [help.leaveEditor, 'Esc, Tab'],
    ],
    [help.inDebugger]: [
      ...rowsOf('toggleBreakpoint', 'editCondition', 'nextHit', 'over', 'into', 'out'),
      [help.backwards, 'Alt+…'],
    ],
  });
</script>

<Dialog title="Preempt Lab {launch.version}" width={940} {onClose}>
  <div class="columns">
    <section class="stack">
      <h3>{help.stepsTitle}</h3>
      <ol class="stack">
        {#each help.steps as text (text)}<li><RichText {text} /></li>{/each}
      </ol>
      <p class="muted">{help.repeatable}</p>
    </section>
    <section class="keys">
      {#each Object.entries(keysByPlace) as [place, keys] (place)}
        <div class="stack">
          <h3>{place}</h3>
          <dl>
            {#each keys as [action, accelerator] (action)}
              <dt>{action}</dt>
              <dd><kbd>{keyLabel(accelerator)}</kbd></dd>
            {/each}
          </dl>
        </div>
      {/each}
    </section>
  </div>
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 1fr 2.2fr;
    gap: 28px;
  }

  .keys {
    columns: 2;
    column-gap: 28px;
  }

  .keys > div {
    padding-bottom: 16px;
    break-inside: avoid;
  }

  ol {
    padding-left: 18px;
  }

  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 4px;
  }

  dd {
    text-align: right;
  }
</style>
