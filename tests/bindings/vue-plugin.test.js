import { createToken } from 'blocwork';
import * as B from 'blocwork/vue';
import { expect, test, vi } from 'vitest';
import { createApp, effectScope, h, onUnmounted, shallowRef } from 'vue';
import { Box, collectUntil } from '../support/blocs.js';

const Api = createToken('Api');

function mount(plugins, setup) {
  const [app, container] = [createApp({ setup }), document.createElement('div')];
  for (const plugin of plugins) app.use(plugin);
  app.mount(container);
  return { app, text: () => container.textContent };
}

const showBox = () => {
  const state = B.useBlocState(Box);
  return () => h('p', state.value);
};

test('each app that uses the plugin gets its own blocs', () => {
  let apps = 0;
  const plugin = B.blocPlugin(() => B.provideBloc(Box, () => new Box(++apps)));
  expect([mount([plugin], showBox).text(), mount([plugin], showBox).text()]).toEqual(['1', '2']);
});

test("an app's blocs are found outside components, as by a router guard", () => {
  const app = createApp({}).use(B.blocPlugin(() => B.provideBloc(Box, () => new Box('in'))));
  expect(app.runWithContext(() => B.useBloc(Box).state)).toBe('in');
});

test('a later plugin reads an earlier one, and all ends after the components, inner first', async () => {
  const log = [];
  const logged = (name) => Object.assign(new Box(name), { close: () => void log.push(name) });
  const dispose = () => log.push('api');
  const plugins = [
    B.blocPlugin(() => B.provideRepository(Api, () => ({}), { dispose })),
    B.blocPlugin(() => B.provideBloc(Box, (read) => (read(Api), logged('app bloc')))),
  ];
  const { app } = mount(plugins, () => {
    B.useCreateBloc((read) => (read(Box), logged('own bloc')));
    onUnmounted(() => log.push('clean-up'));
    return () => null;
  });
  app.unmount();
  await expect.poll(() => log).toEqual(['clean-up', 'own bloc', 'app bloc', 'api']);
});

test("the plugin's onMount and listeners run from the mount until the app ends", async () => {
  const [value, heard] = [new Box(0), []];
  const plugin = B.blocPlugin(() => {
    B.provideBloc(Box, { value }, { onMount: (box) => box.set(1) });
    B.useBlocListener(Box, (state) => heard.push(`app ${state}`));
  });
  const { app } = mount([plugin], () => {
    B.useBlocListener(Box, (state) => heard.push(`component ${state}`));
    return () => null;
  });
  app.unmount();
  value.set(2);
  expect([heard, value.isClosed]).toEqual([['app 1', 'component 1'], false]);
});

test('a wrong argument, or providing outside any component, shows the fix', () => {
  expect(() => B.blocPlugin([])).toThrow(/blocPlugin\(\(\) => /);
  expect(() => B.blocPlugin(undefined, { until: () => {} })).toThrow(/must be a promise/);
  expect(() => B.provideBloc(Box, () => new Box(0))).toThrow(/setup.*blocPlugin/);
});

test('garbage collection closes no bloc of an unreferenced effect scope, or of none', async () => {
  const create = () => B.useCreateBloc(() => new Box(0));
  const blocs = [effectScope().run(create), create()];
  let rounds = 0;
  await collectUntil(() => rounds++ > 4);
  expect(blocs.map((bloc) => bloc.isClosed)).toEqual([false, false]);
});

test("a component's own bloc cannot be built again, and says so when what it read is gone", async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const source = shallowRef(new Box(1));
  class Holder extends Box {}
  mount([], () => {
    B.provideBloc(Box, source);
    B.useCreateBloc((read) => new Holder(read(Box).state));
    return () => null;
  });
  void source.value.close();
  source.value = new Box(2);
  await expect.poll(() => String(warn.mock.calls)).toMatch(/Holder has read a Box.*provideBloc/);
  warn.mockRestore();
});
