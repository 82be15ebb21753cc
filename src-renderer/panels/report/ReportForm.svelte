<script lang="ts">
  import { untrack } from 'svelte';
  import type { ReportState } from '../../../src-shared/api/report-api';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import CheckpointFields from './CheckpointFields.svelte';
  import PinnedFigure from './PinnedFigure.svelte';
  import type { ReportEditor } from './report-editor.svelte';

  let { editor, report }: { editor: ReportEditor; report: ReportState } = $props();
  const { workspace } = getLab();
  const text = $derived(language.text.reporting);
  const labels = $derived(language.words.text.report);
  // From here on the fields hold the newest text; answers from the service lag behind the typing.
  const draft = untrack(() => report.draft);
  let hoursValid = $state(true);

  function takeHours({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    hoursValid = input.validity.valid;
    if (hoursValid) void editor.edit({ hours: input.valueAsNumber });
  }
</script>

{#snippet line(label: string, field: 'name' | 'studentId')}
  <label class="field">
    <span>{label}</span>
    <input
      class="input"
      maxlength="200"
      value={draft[field]}
      data-autofocus
      oninput={(event) => editor.edit({ [field]: event.currentTarget.value })}
    />
  </label>
{/snippet}

{#snippet prose(label: string, field: 'difficulties' | 'approach')}
  <label class="field">
    <span>{label} <span class="muted">{text.optional}</span></span>
    <textarea
      class="input"
      rows="3"
      maxlength="20000"
      value={draft[field]}
      oninput={(event) => editor.edit({ [field]: event.currentTarget.value })}></textarea>
  </label>
{/snippet}

<div class="stack form">
  <div class="pair">
    {@render line(labels.name, 'name')}
    {@render line(labels.studentId, 'studentId')}
  </div>
  <label class="field">
    <span>{text.hours}</span>
    <span class="row">
      <input
        class="input hours"
        type="number"
        required
        min="0"
        max="10000"
        step="any"
        aria-invalid={!hoursValid}
        value={Number(draft.hours.toFixed(2))}
        oninput={takeHours}
      />
      <span class="small muted">
        {hoursValid ? text.hoursHint : text.badHours}
      </span>
    </span>
  </label>
  {@render prose(labels.difficulties, 'difficulties')}
  {@render prose(text.approach, 'approach')}
  {#each workspace.assignment?.checkpoints ?? [] as checkpoint (checkpoint.number)}
    <CheckpointFields {editor} {checkpoint} />
  {/each}
  <div class="field">
    <span>{text.pins}</span>
    {#each report.pins as pin, index (pin.id)}
      <PinnedFigure
        {pin}
        number={index + 1}
        onCaption={(caption) => editor.editPin(pin.id, caption)}
      />
    {:else}
      <p class="small muted">
        {text.pinsHint}
      </p>
    {/each}
  </div>
</div>

<style>
  .form {
    gap: 14px;
  }

  .pair {
    display: grid;
    grid-template-columns: 3fr 2fr;
    gap: 10px;
  }

  .hours {
    flex: 0 0 80px;
  }
</style>
