<script>
  import * as B from 'blocwork/svelte';
  import { onDestroy, onMount, untrack } from 'svelte';
  import Layer from './Layer.svelte';
  import { provideLayer, setUpLeaf } from './provide-layer.js';

  const { plan, prop } = $props();
  const {
    layers: [layer, ...layers],
    leaf,
    show,
  } = untrack(() => plan);

  const calls = {
    bloc: B.getBloc,
    repository: B.getRepository,
    family: B.getFamily,
    listener: B.onBlocChange,
    effect: B.onBlocEffect,
    state: B.blocState,
  };
  if (layer) provideLayer(B, layer, () => prop);
  const uses = (layer ? layer.uses : leaf) ?? {};
  const { bloc, state } = setUpLeaf(calls, uses, () => prop);
  onMount(() => void uses.mounted?.(bloc));
  onDestroy(() => uses.leaving?.(bloc));
</script>

{#if layer}{#key layer.keyed && prop}<Layer
      plan={{ layers, leaf, show }}
      {prop}
    />{/key}{:else}{show(state?.current)}{/if}
