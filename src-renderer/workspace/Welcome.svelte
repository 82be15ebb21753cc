<!-- Takes the checkpoints' place while the example or a built kernel is open. -->
<script lang="ts">
  import CommandButton from '../app/CommandButton.svelte';
  import { getLab } from '../app/lab';

  const { workspace } = getLab();
</script>

<section class="stack">
  {#if workspace.target.kind === 'example'}
    <h2>See a scheduler work</h2>
    <p class="muted">
      This is the finished kernel: at each timer tick, a CPU passes to the next thread in line.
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
</section>

<style>
  section {
    padding: 14px 16px 16px;
    border-bottom: 1px solid var(--border);
  }

  h2 {
    font-size: var(--text-large);
  }

  .row {
    flex-wrap: wrap;
    margin-top: 4px;
  }
</style>
