<!-- The compiler's warnings, and whether the folder is built by its own `make`. -->
<script lang="ts">
  import Disclosure from '../../common/Disclosure.svelte';
  import RichText from '../../common/RichText.svelte';
  import { getLab } from '../../state/lab';
  import { language } from '../../state/language.svelte';
  import Diagnostics from './Diagnostics.svelte';

  const { builds, workspace } = getLab();
  const text = $derived(language.text.happened);
</script>

{#if !builds.failed && builds.problems.length > 0}
  <Disclosure title={text.compilerWarnings({ count: builds.problems.length })}>
    <Diagnostics diagnostics={builds.problems} />
  </Disclosure>
{/if}
{#if workspace.target.buildsByMake}
  <p class="small muted">
    <RichText text={text.builtByMake} />
    <button class="link" onclick={() => workspace.setBuildByMake(false)}>{text.stopMake}</button>
  </p>
{/if}
