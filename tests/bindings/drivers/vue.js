import * as B from 'blocwork/vue';
import { createApp, h, nextTick, onMounted, onUnmounted, ref } from 'vue';
import { provideLayer, setUpLeaf } from './provide-layer.js';

const calls = {
  bloc: B.useBloc,
  repository: B.useRepository,
  family: B.useFamily,
  listener: B.useBlocListener,
  effect: B.useBlocEffect,
  state: B.useBlocState,
};

export async function mount(layers, leaf) {
  const prop = ref(0);
  let renders = 0;
  function use(uses) {
    const { bloc, state } = setUpLeaf(calls, uses, () => prop.value);
    onMounted(() => uses.mounted?.(bloc));
    onUnmounted(() => uses.leaving?.(bloc));
    return state;
  }
  const Leaf = {
    setup() {
      const state = use(leaf);
      return () => (renders++, JSON.stringify(state?.value));
    },
  };
  const wrap = (Inner, layer) => ({
    setup() {
      provideLayer(B, layer, () => prop.value);
      if (layer.uses) use(layer.uses);
      return () => h(Inner, { key: layer.keyed && prop.value });
    },
  });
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
