<script lang="ts">
  import Choices from '../common/Choices.svelte';
  import Dialog from '../common/Dialog.svelte';
  import { getLab } from '../state/lab';
  import { language } from '../state/language.svelte';

  let { onClose }: { onClose: () => void } = $props();
  const { preferences, launch } = getLab();
  const text = $derived(language.text.app.settings);
</script>

<Dialog title={language.text.app.commands.settings} width={520} {onClose}>
  <div class="stack">
    <div class="pair">
      <Choices
        label={text.language}
        value={preferences.values.language}
        onChange={(language) => preferences.set({ language })}
        options={[
          { value: 'system', label: text.followSystem },
          { value: 'en', label: 'English' },
          { value: 'zh', label: '简体中文' },
        ]}
      />
      <Choices
        label={text.theme}
        value={preferences.values.theme}
        onChange={(theme) => preferences.set({ theme })}
        options={[
          { value: 'system', label: text.followSystem },
          { value: 'light', label: text.light },
          { value: 'dark', label: text.dark },
        ]}
      />
    </div>
    <Choices
      label={text.explanations}
      value={preferences.values.alwaysExplain ? 'always' : 'on-request'}
      onChange={(choice) => preferences.set({ alwaysExplain: choice === 'always' })}
      options={[
        { value: 'on-request', label: text.onRequest, detail: text.onRequestDetail },
        { value: 'always', label: text.always, detail: text.alwaysDetail },
      ]}
    />
    <Choices
      label={text.compiler}
      value={preferences.values.compiler}
      onChange={(compiler) => preferences.set({ compiler })}
      options={[
        {
          value: 'auto',
          label: text.automatic,
          detail: text.automaticDetail({ compiler: launch.gccInstalled ? 'GCC' : 'clang' }),
        },
        {
          value: 'gcc',
          label: 'GCC',
          detail: launch.gccInstalled ? text.gccDetail : text.gccMissing,
          disabled: !launch.gccInstalled,
        },
        { value: 'clang', label: 'clang', detail: text.clangDetail },
      ]}
    />
  </div>
</Dialog>

<style>
  .stack {
    gap: 16px;
  }

  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 16px;
  }
</style>
