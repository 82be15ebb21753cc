<script lang="ts">
  import ChartGantt from '@lucide/svelte/icons/chart-no-axes-gantt';
  import Code from '@lucide/svelte/icons/code';
  import { LAYOUTS } from '../../../src-shared/api/progress-api';
  import { shortcutOf } from '../../state/keys';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  const ICONS = { running: ChartGantt, writing: Code };

  const { view } = getLab();
  const { toolbar: text, app } = $derived(language.text);
  const keys = shortcutOf('switch-layout')!;
</script>

<div role="group" aria-label={text.layout}>
  {#each LAYOUTS as layout (layout)}
    {@const Icon = ICONS[layout]}
    <button
      class="button"
      aria-label={text.layouts[layout]}
      aria-pressed={view.layout === layout}
      title={app.withShortcut({ action: text.layoutHints[layout], keys })}
      onclick={() => (view.layout = layout)}
    >
      <Icon size={15} /><span>{text.layouts[layout]}</span>
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
  }

  button {
    padding: 0 7px;
  }

  button:first-child {
    border-radius: var(--radius) 0 0 var(--radius);
  }

  button:last-child {
    border-left: 0;
    border-radius: 0 var(--radius) var(--radius) 0;
  }

  @container (width < 1200px) {
    span {
      display: none;
    }
  }
</style>
