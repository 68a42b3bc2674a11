<script>
  import * as B from 'blocwork/svelte';
  import { untrack } from 'svelte';
  import Layer from './Layer.svelte';
  import { provideLayer } from './provide-layer.js';

  const { plan, prop } = $props();
  const {
    layers: [layer, ...layers],
    leaf,
    show,
  } = untrack(() => plan);

  function setUpLeaf() {
    if (leaf.read) leaf.got(B.getBloc(leaf.read));
    if (leaf.repository) leaf.got(B.getRepository(leaf.repository));
    if (leaf.listen) B.onBlocChange(leaf.listen, leaf.listener, leaf);
    if (leaf.effects) B.onBlocEffect(leaf.effects, leaf.onEffect);
    const selector = leaf.selector && ((given) => leaf.selector(given, prop));
    return leaf.watch && B.blocState(leaf.watch, selector, leaf.equals);
  }
  const watched = layer ? provideLayer(B, layer) : setUpLeaf();
</script>

{#if layer}<Layer plan={{ layers, leaf, show }} {prop} />{:else}{show(watched?.current)}{/if}
