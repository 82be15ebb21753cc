<script lang="ts">
  import { SHORTCUTS } from '../../src-shared/api/shortcuts';
  import type { MenuCommand } from '../../src-shared/api/types';
  import Dialog from '../common/Dialog.svelte';
  import { COMMANDS } from '../state/commands';
  import { keyLabel } from '../state/keys';
  import { getLab } from '../state/lab';

  let { onClose }: { onClose: () => void } = $props();
  const { launch } = getLab();

  const STEPS = [
    ['Make a workspace', 'from the starter code, or open the folder that the course gave you.'],
    ['Edit and run.', 'The timeline shows which thread had which CPU, and when.'],
    ['Read What happened', 'after a failure. It leads from the symptom back to the cause.'],
    ['Check', 'judges the three checkpoints. The guide has hints for each.'],
    ['Hand in', 'packs your report and your sources as handin.zip.'],
  ];

  const KEYS = {
    Anywhere: Object.entries(SHORTCUTS).map(([name, keys]) => [
      COMMANDS[name as MenuCommand].label,
      keys,
    ]),
    'In the editor': [
      ['Find and replace', 'CmdOrCtrl+F'],
      ['Comment lines in or out', 'CmdOrCtrl+/'],
      ['Leave the editor', 'Esc, Tab'],
    ],
    'In the timeline': [['List its keys', '?']],
  };
</script>

<Dialog title="Preempt Lab {launch.version}" width={700} {onClose}>
  <div class="columns">
    <section class="stack">
      <h3>The assignment</h3>
      <ol class="stack">
        {#each STEPS as [lead, rest] (lead)}
          <li><strong>{lead}</strong> {rest}</li>
        {/each}
      </ol>
      <p class="muted">
        Your kernel runs as real RISC-V machine code. The same sources, settings and seed always
        give the same run, so any failure can be replayed.
      </p>
    </section>
    <section class="stack">
      {#each Object.entries(KEYS) as [place, keys] (place)}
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
