<!-- A pid on its colour. -->
<script lang="ts">
  import { inkOn, pidColour } from '../../src-shared/paint/palette';

  let { pid }: { pid: number } = $props();
  const fill = $derived(pidColour(pid));
</script>

<span style:background={fill} style:color={inkOn(fill)}>{pid}</span>

<style>
  span {
    display: inline-block;
    flex: none;
    min-width: 20px;
    padding: 0 3px;
    border-radius: 3px;
    font: 600 10.5px / 16px var(--font-ui);
    text-align: center;
  }
</style>
