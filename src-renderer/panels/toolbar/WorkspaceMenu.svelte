<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import Binary from '@lucide/svelte/icons/binary';
  import BookOpen from '@lucide/svelte/icons/book-open';
  import ChartGantt from '@lucide/svelte/icons/chart-gantt';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import FileArchive from '@lucide/svelte/icons/file-archive';
  import Folder from '@lucide/svelte/icons/folder';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import FolderPlus from '@lucide/svelte/icons/folder-plus';
  import type { MenuCommand } from '../../../src-shared/api/types';
  import { perform } from '../../state/commands';
  import { shortcutOf } from '../../state/keys';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import logo from '../../common/logo.svg';
  import type { MenuItem } from '../../common/menu-item';
  import Menu from '../../common/Menu.svelte';

  const lab = getLab();
  const { workspace } = lab;
  const text = $derived(language.text.workspaces);

  function commandItem(command: MenuCommand, icon: LucideIcon): MenuItem {
    const label = `${language.text.app.commands[command]}…`;
    return { label, icon, shortcut: shortcutOf(command), run: () => perform(lab, command) };
  }

  const recent = $derived(
    workspace.recent.map(({ name, path }) => ({
      label: name,
      detail: path,
      icon: Folder,
      run: () => lab.openTarget(path),
    })),
  );

  const items: MenuItem[] = $derived([
    commandItem('open-folder', FolderOpen),
    commandItem('open-zip', FileArchive),
    commandItem('open-elf', Binary),
    commandItem('open-run', ChartGantt),
    'separator',
    commandItem('new-workspace', FolderPlus),
    { label: text.openExample, icon: BookOpen, run: () => lab.openTarget(null) },
    ...(recent.length > 0 ? ['separator' as const, { heading: text.recent }, ...recent] : []),
  ]);
</script>

<Menu
  label={text.menu(workspace)}
  title={workspace.name}
  class="button quiet workspace-button"
  {items}
>
  <img src={logo} alt="" width="18" height="18" />
  <strong class="truncate">{workspace.name}</strong>
  <ChevronDown size={14} />
</Menu>

<style>
  /* The name gives way before any control does. */
  :global(.button.workspace-button) {
    flex: 0 1 auto;
    min-width: 60px;
  }

  strong {
    max-width: 200px;
    margin-left: 2px;
  }
</style>
