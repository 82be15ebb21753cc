<script lang="ts">
  import Dices from '@lucide/svelte/icons/dices';
  import { MAX_SEED } from '../../../src-shared/api/types';
  import { getLab } from '../../state/lab';
  import { toasts } from '../../state/toasts.svelte';
  import { language } from '../../state/language.svelte';

  /** Short enough to read out or write down. */
  const RANDOM_SEEDS = 100_000;

  const { runner } = getLab();
  const text = $derived(language.text.toolbar);

  const isSeed = (typed: string): boolean => /^\s*\d+\s*$/.test(typed) && Number(typed) <= MAX_SEED;

  function takeSeed({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    input.ariaInvalid = String(!isSeed(input.value));
    if (isSeed(input.value)) runner.seed = Number(input.value);
  }

  function tidySeed({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    if (!isSeed(input.value)) toasts.show(text.badSeed({ most: MAX_SEED }), 'accent');
    input.value = String(runner.seed);
    input.ariaInvalid = 'false';
  }
</script>

<div class="row options">
  <label class="row" title={text.seedHint}>
    <span class="muted">{text.seed}</span>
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
    aria-label={text.randomSeed}
    title={text.randomSeed}
    onclick={() => (runner.seed = Math.floor(Math.random() * RANDOM_SEEDS))}
  >
    <Dices size={15} />
  </button>
</div>

<style>
  .options {
    flex: none;
    gap: 6px;
  }

  .seed {
    width: 58px;
    font-variant-numeric: tabular-nums;
  }

  button {
    margin-left: -4px;
  }
</style>
