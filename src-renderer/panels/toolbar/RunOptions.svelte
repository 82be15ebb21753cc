<script lang="ts">
  import Dices from '@lucide/svelte/icons/dices';
  import { MAX_SEED } from '../../../src-shared/api/types';
  import { getLab } from '../../state/lab';
  import { toasts } from '../../state/toasts.svelte';

  /** Short enough to read out or write down. */
  const RANDOM_SEEDS = 100_000;

  const { runner, workspace } = getLab();
  const prebuilt = $derived(workspace.target.kind === 'elf');

  const isSeed = (text: string): boolean => /^\s*\d+\s*$/.test(text) && Number(text) <= MAX_SEED;

  function takeSeed({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    input.ariaInvalid = String(!isSeed(input.value));
    if (isSeed(input.value)) runner.seed = Number(input.value);
  }

  function tidySeed({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    if (!isSeed(input.value))
      toasts.show(`A seed is a whole number from 0 to ${MAX_SEED}.`, 'accent');
    input.value = String(runner.seed);
    input.ariaInvalid = 'false';
  }
</script>

<div class="row options">
  <label class="row" title="The same seed always gives the same run">
    <span class="muted">Seed</span>
    <input
      class="input seed"
      inputmode="numeric"
      value={runner.seed}
      oninput={takeSeed}
      onchange={tidySeed}
    />
  </label>
  <button
    class="button quiet icon"
    aria-label="Pick at random"
    title="Pick a seed at random"
    onclick={() => (runner.seed = Math.floor(Math.random() * RANDOM_SEEDS))}
  >
    <Dices size={15} />
  </button>
  <select
    class="input"
    aria-label="Kernel settings"
    title="Lab: 4 ticks a second, 8 workers. Stress: 400 ticks a second, 15 workers. Your files stay as they are."
    disabled={prebuilt}
    bind:value={runner.preset}
  >
    <option value="as-written">Settings as written</option>
    <option value="lab">Lab settings</option>
    <option value="stress">Stress settings</option>
  </select>
  <select class="input" aria-label="Workers" disabled={prebuilt} bind:value={runner.workers}>
    <option value={undefined}>Workers as set</option>
    <option value={8}>8 workers</option>
    <option value={15}>15 workers</option>
  </select>
</div>

<style>
  .options {
    gap: 6px;
  }

  .seed {
    width: 64px;
    font-variant-numeric: tabular-nums;
  }

  button {
    margin-left: -4px;
  }
</style>
