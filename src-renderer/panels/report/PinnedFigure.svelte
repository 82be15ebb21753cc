<script lang="ts">
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { untrack } from 'svelte';
  import type { ReportState } from '../../../src-shared/api/report-api';
  import { language } from '../../state/language.svelte';

  interface Props {
    pin: ReportState['pins'][number];
    number: number;
    /** Null removes the figure. */
    onCaption: (caption: string | null) => void;
  }

  let { pin, number, onCaption }: Props = $props();
  const text = $derived(language.text.reporting);
  const { caption, svg } = untrack(() => pin);
</script>

<div class="card stack">
  <img src="data:image/svg+xml,{encodeURIComponent(svg)}" alt={text.pin({ number })} />
  <div class="row">
    <input
      class="input spacer"
      aria-label={text.captionOf({ number })}
      placeholder={language.text.exporting.caption}
      maxlength="1000"
      value={caption}
      oninput={(event) => onCaption(event.currentTarget.value)}
    />
    <button
      class="button quiet icon"
      aria-label={text.removePin({ number })}
      title={text.removePin({ number })}
      onclick={() => onCaption(null)}
    >
      <Trash2 size={15} />
    </button>
  </div>
</div>

<style>
  img {
    width: 100%;
    border-radius: 4px;
  }
</style>
