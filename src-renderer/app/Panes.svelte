<!-- Both layouts are one tree of panes, so the editor and the console keep their state. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Splitter from '../common/Splitter.svelte';
  import DebuggerPanel from '../panels/debugger/DebuggerPanel.svelte';
  import EditorPanel from '../panels/editor/EditorPanel.svelte';
  import FileList from '../panels/editor/FileList.svelte';
  import SearchPanel from '../panels/editor/SearchPanel.svelte';
  import TimelinePanel from '../panels/timeline/TimelinePanel.svelte';
  import { getLab } from '../state/lab';
  import { language } from '../state/language.svelte';
  import type { LayoutName } from '../state/preferences.svelte';
  import LowerTabs from './LowerTabs.svelte';
  import Sidebar from './Sidebar.svelte';

  type Size = Pick<ComponentProps<typeof Splitter>, 'label' | 'share' | 'onResize'>;

  /** A divider that is dragged below this folds the lower tabs. */
  const FOLDED_SHARE = 0.88;

  const { navigation, preferences, session, view, workspace } = getLab();
  const writing = $derived(view.layout === 'writing');

  function remembered(name: Exclude<LayoutName, 'fileList'>): Size {
    return {
      label: language.text.app.dividers[name],
      share: preferences.layout(name),
      onResize: (share) => preferences.setLayout(name, share),
    };
  }

  const aboveConsole: Size = $derived({
    ...remembered('aboveConsole'),
    ...(view.isLowerFolded && { share: 1 }),
    onResize(share) {
      view.isLowerFolded = share !== null && share > FOLDED_SHARE;
      if (!view.isLowerFolded) void preferences.setLayout('aboveConsole', share);
    },
  });
</script>

<Splitter direction="row" minimum={[250, 600]} {...remembered('sidebar')} first={side}>
  {#snippet second()}
    <Splitter
      direction="column"
      minimum={[120, 120]}
      firstFits={writing}
      {...remembered('timeline')}
      first={timeline}
      second={belowTimeline}
    />
  {/snippet}
</Splitter>

{#snippet side()}
  {#if writing && navigation.results}
    <SearchPanel />
  {:else if writing}
    <Splitter direction="column" minimum={[80, 200]} {...remembered('files')}>
      {#snippet first()}<FileList />{/snippet}
      {#snippet second()}<Sidebar />{/snippet}
    </Splitter>
  {:else}
    <Sidebar />
  {/if}
{/snippet}

{#snippet timeline()}
  <TimelinePanel {session} compact={writing} onInspect={() => view.showDebugger()} />
{/snippet}

{#snippet belowTimeline()}
  {#if workspace.target.kind === 'elf'}
    <LowerTabs />
  {:else}
    <Splitter
      direction={writing ? 'column' : 'row'}
      minimum={writing ? [160, 36] : [280, 340]}
      {...writing ? aboveConsole : remembered('editor')}
      first={code}
    >
      {#snippet second()}<LowerTabs />{/snippet}
    </Splitter>
  {/if}
{/snippet}

{#snippet code()}
  <Splitter direction="row" minimum={[280, 240]} firstAlone={!writing} {...remembered('code')}>
    {#snippet first()}<EditorPanel />{/snippet}
    {#snippet second()}<DebuggerPanel />{/snippet}
  </Splitter>
{/snippet}
