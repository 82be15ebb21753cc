<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import HistoryIcon from '@lucide/svelte/icons/history';
  import Menu from '../../common/Menu.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';

  const { history, session, runner, view } = getLab();
  const text = $derived(language.text.history);
  const runs = $derived(
    history.runs.toReversed().map((kept) => ({
      ...history.list(kept),
      icon: kept.id === session.record?.keptId ? Check : undefined,
      async run() {
        await runner.showStored(() => session.openKept(kept));
        view.sideTab = 'happened';
      },
    })),
  );
</script>

<Menu
  label={text.title}
  title={text.title}
  class="button quiet icon"
  align="right"
  items={[{ heading: runs.length > 0 ? text.choose : text.none }, ...runs]}
>
  <HistoryIcon size={15} />
</Menu>
