<script lang="ts">
  import Dialog from '../../common/Dialog.svelte';
  import { language } from '../../state/language.svelte';
  import { BINDINGS } from './keys';

  let { onClose }: { onClose: () => void } = $props();

  const text = $derived(language.text.timeline);
  const faces: Record<string, string> = $derived({
    ArrowLeft: '←',
    ArrowRight: '→',
    ArrowUp: '↑',
    ArrowDown: '↓',
    Escape: 'Esc',
    ' ': text.space,
  });
  const KEYS = [
    ...BINDINGS,
    { keys: ['Enter'], does: 'inspect' },
    { keys: ['?'], does: 'help' },
  ] as const;
</script>

<Dialog title={text.helpTitle} width={820} {onClose}>
  <div class="columns">
    <section class="stack">
      <h3>{text.keyboard}</h3>
      <dl>
        {#each KEYS as { keys, does } (does)}
          <dt>
            {#each keys as key (key)}<kbd>{faces[key] ?? key}</kbd>{/each}
          </dt>
          <dd>{text.keys[does]}</dd>
        {/each}
      </dl>
    </section>
    <section class="stack">
      <h3>{text.reading}</h3>
      <p>{text.readingText}</p>
      <h3>{text.pointer}</h3>
      <dl>
        {#each text.gestures as [gesture, does] (gesture)}
          <dt class="muted">{gesture}</dt>
          <dd>{does}</dd>
        {/each}
      </dl>
    </section>
  </div>
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 28px;
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 5px 12px;
    margin-bottom: 6px;
  }

  dt {
    white-space: nowrap;
  }

  kbd {
    display: inline-block;
    min-width: 20px;
    margin-right: 3px;
    text-align: center;
  }
</style>
