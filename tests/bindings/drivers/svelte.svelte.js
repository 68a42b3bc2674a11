import { flushSync, mount as mountComponent, tick, unmount } from 'svelte';
import Layer from './Layer.svelte';

export async function mount(layers, leaf) {
  let prop = $state(0);
  let renders = 0;
  const show = (value) => (renders++, JSON.stringify(value));
  const target = document.createElement('div');
  const props = {
    plan: { layers, leaf, show },
    get prop() {
      return prop;
    },
  };
  const app = mountComponent(Layer, { target, props });
  flushSync();
  const act = async (work) => (work(), tick());
  return {
    text: () => target.textContent,
    renders: () => renders,
    setProp: (value) => act(() => (prop = value)),
    act,
    unmount: () => act(() => unmount(app)),
  };
}
