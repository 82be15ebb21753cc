<script lang="ts">
  import ExportDialog from '../panels/export/ExportDialog.svelte';
  import HandinDialog from '../panels/report/HandinDialog.svelte';
  import ReportDialog from '../panels/report/ReportDialog.svelte';
  import DropZone from '../panels/workspace/DropZone.svelte';
  import MakeDialog from '../panels/workspace/MakeDialog.svelte';
  import NewWorkspaceDialog from '../panels/workspace/NewWorkspaceDialog.svelte';
  import PathChooser from '../panels/workspace/PathChooser.svelte';
  import HelpDialog from './HelpDialog.svelte';
  import { getLab } from '../state/lab';
  import SettingsDialog from './SettingsDialog.svelte';

  const { view, session, workspace } = getLab();
  const onClose = (): void => void (view.dialog = null);
</script>

{#if view.dialog === 'new-workspace'}
  <NewWorkspaceDialog {onClose} />
{:else if view.dialog === 'export'}
  <ExportDialog {session} canPin={workspace.editable} {onClose} />
{:else if view.dialog === 'report'}
  <ReportDialog {onClose} />
{:else if view.dialog === 'handin'}
  <HandinDialog {onClose} />
{:else if view.dialog === 'settings'}
  <SettingsDialog {onClose} />
{:else if view.dialog === 'make'}
  <MakeDialog {onClose} />
{:else if view.dialog === 'help'}
  <HelpDialog {onClose} />
{/if}

{#if view.pathQuestion}
  <PathChooser question={view.pathQuestion} onClose={() => (view.pathQuestion = null)} />
{/if}

<DropZone />
