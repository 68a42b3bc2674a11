<script>
  import { blocState, createBloc, onBlocChange, provideBloc } from 'blocwork/svelte';
  import { untrack } from 'svelte';

  const props = $props();
  const { Box, create, listener, onMount } = untrack(() => ({ ...props }));
  const box = createBloc(create);
  provideBloc(Box, { value: box }, { onMount });
  onBlocChange(Box, listener);
  const items = blocState(Box);
  const count = blocState(Box, (all) => Object.keys(all).length);
  const doubled = $derived(count.current * 2);
</script>

{$count}/{doubled}:{#each Object.keys($items) as id (id)}
  {@const text = blocState(box, (all) => all[id].text)}{text.current}
{/each}
