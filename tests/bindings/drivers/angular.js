import '@angular/compiler';
import { Component, computed, createComponent, signal } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import * as B from 'blocwork/angular';
import { provideLayer } from './provide-layer.js';

let components = 0;
export const component = (metadata, type = class {}) =>
  Component({ selector: 'x-inner', host: { 'data-n': `${components++}` }, ...metadata })(type);

export async function start(Root) {
  const app = await createApplication();
  const hostElement = document.createElement('div');
  const root = createComponent(Root, { environmentInjector: app.injector, hostElement });
  app.attachView(root.hostView);
  const act = async (work) => (work(), app.whenStable());
  await act(() => app.tick());
  return {
    text: () => hostElement.textContent,
    act,
    unmount: () => (root.destroy(), app.destroy()),
  };
}

export async function mount(layers, leaf) {
  const prop = signal(0);
  let renders = 0;
  const Leaf = component(
    { template: '{{ show() }}' },
    class {
      constructor() {
        if (leaf.read) leaf.got(B.injectBloc(leaf.read));
        if (leaf.repository) leaf.got(B.injectRepository(leaf.repository));
        if (leaf.listen) B.injectBlocListener(leaf.listen, leaf.listener, leaf);
        if (leaf.effects) B.injectBlocEffect(leaf.effects, leaf.onEffect);
        const selector = leaf.selector && ((state) => leaf.selector(state, prop()));
        const state = leaf.watch && B.injectBlocState(leaf.watch, selector, leaf.equals);
        // Development mode checks each template twice, so the work behind it is counted.
        this.show = computed(() => (renders++, JSON.stringify(state?.())));
      }
    },
  );
  const wrap = (Inner, layer, depth) =>
    component({
      selector: `x-layer-${depth}`,
      imports: [Inner],
      providers: [provideLayer(B, layer)],
      template: Inner === Leaf ? '<x-inner />' : `<x-layer-${depth + 1} />`,
    });
  const view = await start(layers.reduceRight(wrap, Leaf));
  return { ...view, renders: () => renders, setProp: (value) => view.act(() => prop.set(value)) };
}
