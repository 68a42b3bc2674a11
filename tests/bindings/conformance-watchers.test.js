import '@angular/compiler';
import { effect, signal } from '@angular/core';
import { createToken, family } from 'blocwork';
import { expect, test } from 'vitest';
import { ref, watchEffect } from 'vue';
import { Box, tick } from '../support/blocs.js';
import { inEachBinding } from './drivers/index.js';
import { reactiveState, runEffect } from './reactive-state.svelte.js';

/** Each framework's own reactive value, and its way to watch one. A React `create` has none. */
const reactivity = {
  vue: () => [ref(0), watchEffect],
  svelte: () => [reactiveState({ value: 0 }), runEffect],
  angular() {
    const value = signal(0);
    return [Object.defineProperty({}, 'value', { get: value, set: value.set }), effect];
  },
};

inEachBinding((mount, name) => {
  function following() {
    const [query, watch] = reactivity[name]();
    const seen = [];
    const create = () => (watch(() => void seen.push(query.value)), new Box(0));
    return { query, seen, create };
  }

  test.each([
    ['provided bloc', (create) => [{ bloc: Box, create }, { watch: Box }]],
    ['member', (create) => [{ uses: {} }, { family: family(create), key: 1 }]],
  ])(
    'a watcher that create starts lasts as long as its %s, whoever read first',
    async (_, plan) => {
      const { query, seen, create } = following();
      const [layer, leaf] = plan(create);
      const view = await mount([layer, { keyed: true }], leaf);
      await view.setProp(1);
      await view.act(() => (query.value = 1));
      await view.unmount();
      await tick();
      query.value = 2;
      await tick();
      expect(seen).toEqual([0, 1]);
    },
  );

  // In Angular it belongs to the provider's injector.
  if (name === 'vue' || name === 'svelte')
    test('it ends when its bloc is built again', async () => {
      const { query, seen, create } = following();
      const [Source, sources] = [createToken('Source'), [new Box(0), new Box(1)]];
      const view = await mount(
        [
          { bloc: Source, valueFor: (prop) => sources[prop] },
          { bloc: Box, create: (read) => (read(Source), create()) },
        ],
        { watch: Box },
      );
      await sources[0].close();
      await view.setProp(1);
      await tick();
      await view.act(() => (query.value = 1));
      expect(seen).toEqual([0, 0, 1]);
    });
}, Object.keys(reactivity));
