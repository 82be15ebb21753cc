<script lang="ts">
  import type { Evidence } from '../../../src-shared/trace/run';
  import RichText from '../../common/RichText.svelte';
  import CallStack from './CallStack.svelte';
  import Whereabouts from './Whereabouts.svelte';

  let { steps }: { steps: Evidence[] } = $props();
</script>

<ol class="plain-list small">
  {#each steps as step, index (index)}
    <li>
      <p><RichText text={step.message} /></p>
      <Whereabouts at={step} />
      {#if step.stack?.length}<CallStack stack={step.stack} />{/if}
    </li>
  {/each}
</ol>

<style>
  li {
    position: relative;
    margin-left: 3px;
    padding: 0 0 8px 12px;
    border-left: 1px solid var(--border-strong);
  }

  li:last-child {
    padding-bottom: 0;
    border-color: transparent;
  }

  li::before {
    position: absolute;
    top: 6px;
    left: -4px;
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--text-muted);
    content: '';
  }

  li:first-child {
    border-image: linear-gradient(transparent 6px, var(--border-strong) 6px) 1;
  }

  li:last-child:not(:first-child) {
    border-image: linear-gradient(var(--border-strong) 6px, transparent 6px) 1;
  }

  li:only-child {
    border-image: none;
  }
</style>
