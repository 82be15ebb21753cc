<script lang="ts">
  import { SHORTCUTS } from '../../src-shared/api/shortcuts';
  import type { MenuCommand } from '../../src-shared/api/types';
  import Dialog from '../common/Dialog.svelte';
  import RichText from '../common/RichText.svelte';
  import { keyLabel } from '../state/keys';
  import { getLab } from '../state/lab';
  import { language } from '../state/language.svelte';

  let { onClose }: { onClose: () => void } = $props();
  const { launch } = getLab();
  const { help, commands } = $derived(language.text.app);

  const keysByPlace = $derived({
    [help.anywhere]: Object.entries(SHORTCUTS).map(([name, keys]) => [
      commands[name as MenuCommand],
      keys,
    ]),
    [help.inEditor]: [
      [help.find, 'CmdOrCtrl+F'],
      [help.comment, 'CmdOrCtrl+/'],
      [help.leaveEditor, 'Esc, Tab'],
    ],
    [help.inTimeline]: [[help.listKeys, '?']],
  });
</script>

<Dialog title="Preempt Lab {launch.version}" width={700} {onClose}>
  <div class="columns">
    <section class="stack">
      <h3>{help.stepsTitle}</h3>
      <ol class="stack">
        {#each help.steps as text (text)}<li><RichText {text} /></li>{/each}
      </ol>
      <p class="muted">{help.repeatable}</p>
    </section>
    <section class="stack">
      {#each Object.entries(keysByPlace) as [place, keys] (place)}
        <h3>{place}</h3>
        <dl>
          {#each keys as [action, accelerator] (action)}
            <dt>{action}</dt>
            <dd><kbd>{keyLabel(accelerator)}</kbd></dd>
          {/each}
        </dl>
      {/each}
    </section>
  </div>
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 1fr 280px;
    gap: 36px;
  }

  ol {
    padding-left: 18px;
  }

  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 4px;
  }

  dl:not(:last-child) {
    margin-bottom: 8px;
  }

  dd {
    text-align: right;
  }
</style>
