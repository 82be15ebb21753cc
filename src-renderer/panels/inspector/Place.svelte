<script lang="ts">
  import type { SourcePlace } from '../../../src-shared/trace/run';
  import SourceLink from '../../common/SourceLink.svelte';
  import Value from './Value.svelte';

  let { place, before }: { place: SourcePlace; before?: SourcePlace | null } = $props();
  const nameOf = ({ function: name, address }: SourcePlace): string => name ?? address;
</script>

<code><Value now={nameOf(place)} before={nameOf(before ?? place)} /></code>
<SourceLink position={place} />
