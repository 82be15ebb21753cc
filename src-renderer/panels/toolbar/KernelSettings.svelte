<!-- The values that the next run is built with. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { PRESET_NAMES } from '../../../src-shared/assignments';
  import type { MenuItem } from '../../common/menu-item';
  import Menu from '../../common/Menu.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  /** The rest do not fit on the button. */
  const VALUES_SHOWN = 2;

  const { runner, workspace } = getLab();
  const text = $derived(language.text.toolbar);
  const values = $derived(workspace.valuesOf(runner.preset, runner.workers));
  const captions = $derived(workspace.captionsOf(values));

  const presets = $derived(
    PRESET_NAMES.map((preset) => ({
      label: text.presets[preset],
      detail: workspace.captionsOf(workspace.valuesOf(preset)).join(' · '),
      checked: preset === runner.preset,
      run: () => ([runner.preset, runner.workers] = [preset, undefined]),
    })),
  );

  const workers: MenuItem[] = $derived.by(() => {
    const name = workspace.assignment?.workersDefine;
    if (!name) return [];
    const counts = new Set(
      PRESET_NAMES.flatMap((preset) => workspace.valuesOf(preset)[name] ?? []),
    );
    const ownCount = workspace.valuesOf(runner.preset)[name];
    const items = [...counts].map((count) => ({
      label: workspace.captionsOf({ [name]: count })[0],
      checked: count === values[name],
      run: () => (runner.workers = count === ownCount ? undefined : count),
    }));
    return ['separator', { heading: text.workersHeading }, ...items];
  });
</script>

<Menu
  label={text.settingsNow({ values: captions.join(', ') })}
  title={text.settings}
  class="button"
  items={[{ heading: text.settingsHeading }, ...presets, ...workers]}
>
  <span>{captions.slice(0, VALUES_SHOWN).join(' · ') || text.settings}</span>
  <ChevronDown size={14} />
</Menu>

<style>
  span {
    font-weight: 400;
  }
</style>
