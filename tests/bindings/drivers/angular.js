import '@angular/compiler';
import { Component, computed, createComponent, DestroyRef, inject, signal } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import * as B from 'blocwork/angular';
import { provideLayer, setUpLeaf } from './provide-layer.js';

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

const calls = {
  bloc: B.injectBloc,
  repository: B.injectRepository,
  family: B.injectFamily,
  listener: B.injectBlocListener,
  effect: B.injectBlocEffect,
  state: B.injectBlocState,
};

export async function mount(layers, leaf) {
  const prop = signal(0);
  let renders = 0;
  const using = (uses) =>
    class {
      prop = prop;
      constructor() {
        const { bloc, state } = setUpLeaf(calls, uses, prop);
        this.bloc = bloc;
        // Development mode checks each template twice, so the work behind it is counted.
        this.show = computed(() => (renders++, JSON.stringify(state?.())));
        inject(DestroyRef).onDestroy(() => uses.leaving?.(bloc));
      }
      ngOnInit() {
        uses.mounted?.(this.bloc);
      }
    };
  const Leaf = component({ template: '{{ show() }}' }, using(leaf));
  function wrap(Inner, layer, depth) {
    const inner = Inner === Leaf ? '<x-inner />' : `<x-layer-${depth + 1} />`;
    const metadata = {
      selector: `x-layer-${depth}`,
      imports: [Inner],
      providers: [provideLayer(B, layer, prop)],
      template: layer.keyed
        ? `@switch (prop() % 2) { @case (0) {${inner}} @default {${inner}} }`
        : `@if (true) {${inner}}`,
    };
    return component(metadata, using(layer.uses ?? {}));
  }
  const view = await start(layers.reduceRight(wrap, Leaf));
  return { ...view, renders: () => renders, setProp: (value) => view.act(() => prop.set(value)) };
}
