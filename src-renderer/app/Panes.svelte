<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Splitter from '../common/Splitter.svelte';
  import EditorPanel from '../panels/editor/EditorPanel.svelte';
  import TimelinePanel from '../panels/timeline/TimelinePanel.svelte';
  import { getLab } from '../state/lab';
  import LowerTabs from './LowerTabs.svelte';
  import type { LayoutName } from '../state/preferences.svelte';
  import Sidebar from './Sidebar.svelte';

  type Size = Pick<ComponentProps<typeof Splitter>, 'label' | 'share' | 'onResize'>;

  const { preferences, session, view, workspace } = getLab();

  function remembered(name: LayoutName): Size {
    return {
      label: name,
      share: preferences.layout(name),
      onResize: (share) => preferences.setLayout(name, share),
    };
  }
</script>

<Splitter direction="row" minimum={[240, 600]} {...remembered('sidebar')} second={stage}>
  {#snippet first()}<Sidebar />{/snippet}
</Splitter>

{#snippet stage()}
  <Splitter direction="column" minimum={[120, 120]} {...remembered('timeline')} second={desk}>
    {#snippet first()}<TimelinePanel
        {session}
        onInspect={() => view.showLowerTab('inspector')}
      />{/snippet}
  </Splitter>
{/snippet}

{#snippet desk()}
  {#if workspace.target.kind === 'elf'}<LowerTabs />{:else}
    <Splitter
      direction="row"
      minimum={[280, 320]}
      firstAlone={view.editorIsWide}
      {...remembered('editor')}
    >
      {#snippet first()}<EditorPanel />{/snippet}
      {#snippet second()}<LowerTabs />{/snippet}
    </Splitter>{/if}
{/snippet}
