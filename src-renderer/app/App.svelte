<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { MenuCommand } from '../../src-shared/api/types';
  import { toasts } from '../state/toasts.svelte';
  import Toasts from '../common/Toasts.svelte';
  import { trackActivity } from '../panels/report/track-activity';
  import Toolbar from '../panels/toolbar/Toolbar.svelte';
  import { obeyCodeKey } from '../state/code-commands';
  import { startCodeReactions } from '../state/code-reactions.svelte';
  import { perform } from '../state/commands';
  import Dialogs from './Dialogs.svelte';
  import { commandFor } from '../state/keys';
  import { setLab, type Lab } from '../state/lab';
  import { language } from '../state/language.svelte';
  import { startReactions } from '../state/reactions.svelte';
  import Panes from './Panes.svelte';

  let props: { lab: Lab } = $props();
  const lab = setLab(untrack(() => props.lab));

  function obey(command: MenuCommand): void {
    if (!document.querySelector('dialog[open]')) perform(lab, command);
  }

  function onkeydowncapture(event: KeyboardEvent): void {
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) obey(command);
  }

  $effect.pre(() => {
    document.documentElement.dataset.theme = lab.preferences.theme;
    // The tag picks the simplified forms of characters, and the rules for breaking lines.
    document.documentElement.lang = language.code === 'zh' ? 'zh-CN' : 'en';
  });
  startReactions(lab);
  startCodeReactions(lab);
  onMount(() => lab.client.on('menuCommand', obey));
  onMount(() => trackActivity(lab));
</script>

<svelte:head><title>{lab.workspace.name} – Preempt Lab</title></svelte:head>
<!-- A refusal that no panel shows in place becomes a toast. -->
<svelte:window
  {onkeydowncapture}
  onkeydown={(event) => obeyCodeKey(lab, event)}
  onunhandledrejection={(event) => toasts.error(event.reason)}
/>

<div class="app">
  <Toolbar />
  <main><Panes /></main>
</div>
<Dialogs />
<Toasts />

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    min-width: 900px;
    height: 100%;
    min-height: 520px;
  }
</style>
