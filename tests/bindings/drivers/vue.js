import * as B from 'blocwork/vue';
import { createApp, h, nextTick, ref } from 'vue';
import { provideLayer } from './provide-layer.js';

export async function mount(layers, leaf) {
  const prop = ref(0);
  let renders = 0;
  const Leaf = {
    setup() {
      if (leaf.read) leaf.got(B.useBloc(leaf.read));
      if (leaf.repository) leaf.got(B.useRepository(leaf.repository));
      if (leaf.listen) B.useBlocListener(leaf.listen, leaf.listener, leaf);
      if (leaf.effects) B.useBlocEffect(leaf.effects, leaf.onEffect);
      const selector = leaf.selector && ((state) => leaf.selector(state, prop.value));
      const state = leaf.watch && B.useBlocState(leaf.watch, selector, leaf.equals);
      return () => (renders++, JSON.stringify(state?.value));
    },
  };
  const wrap = (Inner, layer) => ({ setup: () => (provideLayer(B, layer), () => h(Inner)) });
  const container = document.createElement('div');
  const app = createApp(layers.reduceRight(wrap, Leaf));
  app.mount(container);
  const act = async (work) => (work(), nextTick());
  return {
    text: () => container.textContent,
    renders: () => renders,
    setProp: (value) => act(() => (prop.value = value)),
    act,
    unmount: () => act(() => app.unmount()),
  };
}
