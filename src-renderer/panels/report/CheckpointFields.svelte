<!-- The student's note on one checkpoint, and their choice of the run that shows it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Checkpoint } from '../../../src-shared/assignments';
  import { language } from '../../state/language.svelte';
  import type { ReportEditor } from './report-editor.svelte';

  let { editor, checkpoint }: { editor: ReportEditor; checkpoint: Checkpoint } = $props();
  const { number } = $derived(checkpoint);
  const { words } = $derived(language);
  const text = $derived(language.text.reporting);
  const note = untrack(() => editor.state?.checkpoints[number]?.note ?? '');
  const early = $derived(editor.earlyRuns.find((run) => run.checkpoint === number));
  const run = $derived(
    editor.state?.checkpoints[number]?.run ?? (early?.used ? 'early' : 'current'),
  );
</script>

<div class="field">
  <span>{words.text.report.checkpointHeading({ number, title: words.say(checkpoint.title) })}</span>
  {#if early}
    <select
      class="input"
      aria-label={text.runFor({ number })}
      bind:value={() => run, (run) => editor.editCheckpoint(number, { run })}
    >
      <option value="current">{text.currentRun}</option>
      <option value="early">
        {text.earlyRun({
          when: language.text.history.when({ time: early.keptAt, now: Date.now() }),
        })}
      </option>
    </select>
  {/if}
  <textarea
    class="input"
    rows="2"
    maxlength="20000"
    aria-label={text.noteOn({ number })}
    placeholder={text.noteHint}
    value={note}
    oninput={(event) => editor.editCheckpoint(number, { note: event.currentTarget.value })}
  ></textarea>
</div>
