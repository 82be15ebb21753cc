<!-- Takes the checkpoints' place while the example or a built kernel is open. -->
<script lang="ts">
  import CommandButton from '../../common/CommandButton.svelte';
  import { getLab } from '../../state/lab';

  const { workspace } = getLab();
</script>

<section class="stack">
  {#if workspace.target.kind === 'example'}
    <h2>See a scheduler work</h2>
    <p class="muted">
      This is the finished kernel: at each timer tick, a CPU passes to the next thread in line. The
      panics that end its console are how it stops.
    </p>
    <p class="muted">
      The starter code cannot do that yet. Teaching it how is the assignment. Start a workspace, or
      open the folder that the course gave you.
    </p>
  {:else}
    <h2>A built kernel</h2>
    <p class="muted">
      It runs exactly as it was built. To edit, check and hand in, open the folder with its sources.
    </p>
  {/if}
  <div class="row">
    <CommandButton command="new-workspace" class="primary" />
    <CommandButton command="open-folder" />
  </div>
  {#if workspace.target.kind === 'example'}
    <h3 class="small">Things to try</h3>
    <ul class="muted">
      <li>Point at a slice to follow its thread.</li>
      <li>Scroll to zoom in on a context switch.</li>
      <li>Double-click to stop time and look inside.</li>
      <li>Run it with stress settings, or 15 workers.</li>
    </ul>
  {/if}
</section>

<style>
  section {
    padding: 14px 12px;
    border-bottom: 1px solid var(--border);
  }

  h2 {
    font-size: var(--text-large);
  }

  h3 {
    margin: 8px 0 -4px;
  }

  ul {
    padding-left: 16px;
  }

  .row {
    flex-wrap: wrap;
    margin-top: 4px;
  }
</style>
