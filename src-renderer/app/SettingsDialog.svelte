<script lang="ts">
  import Choices from '../common/Choices.svelte';
  import Dialog from '../common/Dialog.svelte';
  import { getLab } from '../state/lab';

  let { onClose }: { onClose: () => void } = $props();
  const { preferences, launch } = getLab();
</script>

<Dialog title="Settings" {onClose}>
  <div class="stack">
    <Choices
      label="Theme"
      value={preferences.values.theme}
      onChange={(theme) => preferences.set({ theme })}
      options={[
        { value: 'system', label: 'Follow the system' },
        { value: 'light', label: 'Light' },
        { value: 'dark', label: 'Dark' },
      ]}
    />
    <Choices
      label="Compiler"
      value={preferences.values.compiler}
      onChange={(compiler) => preferences.set({ compiler })}
      options={[
        {
          value: 'auto',
          label: 'Automatic',
          detail: `Uses ${launch.gccInstalled ? 'GCC' : 'clang'} on this computer`,
        },
        {
          value: 'gcc',
          label: 'GCC',
          detail: launch.gccInstalled
            ? 'What the course marks with'
            : 'riscv64-unknown-elf-gcc is not installed',
          disabled: !launch.gccInstalled,
        },
        { value: 'clang', label: 'clang', detail: 'Comes with Preempt Lab' },
      ]}
    />
  </div>
</Dialog>

<style>
  .stack {
    gap: 16px;
  }
</style>
