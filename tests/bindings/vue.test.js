import { derive } from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import { replay } from 'blocwork/replay';
import {
  blocPlugin,
  provideBloc,
  useBloc,
  useBlocEffect,
  useBlocListener,
  useBlocState,
  useCreateBloc,
} from 'blocwork/vue';
import { expect, test, vi } from 'vitest';
import {
  createApp,
  createSSRApp,
  effectScope,
  h,
  KeepAlive,
  nextTick,
  reactive,
  ref,
  watchEffect,
} from 'vue';
import { createPinia, defineStore } from 'pinia';
import { open, save } from '../hydrated/saved.js';
import { Box, tick } from '../support/blocs.js';

class Private extends Box {
  #step = 1;
  up() {
    this.set(this.state + this.#step);
  }
}

test('a bloc in reactive(), ref() or data() keeps working', () => {
  const bloc = new Private(0);
  const history = replay(bloc);
  reactive({ bloc }).bloc.up();
  ref(bloc).value.up();
  createApp({ data: () => ({ bloc }), render: () => null })
    .mount(document.createElement('div'))
    .bloc.up();
  expect([ref(derive([bloc], String)).value.state, ref(history).value.canUndo]).toEqual([
    '3',
    true,
  ]);
});

test('a reactive object in a state is not frozen', () => {
  const form = reactive({ name: 'a' });
  new Box({ form }).set({ form, sent: true });
  form.name = 'b';
  expect(form.name).toBe('b');
});

test('under KeepAlive the bloc stays open, and listeners pause and catch up', async () => {
  const heard = [];
  let box;
  const Page = {
    setup() {
      provideBloc(Box, () => new Box(0), { onMount: (bloc) => bloc.set(1) });
      box = useBloc(Box);
      useBlocListener(Box, (state) => heard.push(state));
      useBlocEffect(Box, (effect) => heard.push(effect));
      const state = useBlocState(Box);
      return () => h('p', state.value);
    },
  };
  const shown = ref(true);
  const container = document.createElement('div');
  const app = createApp(() => h(KeepAlive, () => (shown.value ? h(Page) : h('hr'))));
  app.mount(container);
  shown.value = false;
  await nextTick();
  box.set(2);
  box.set(3);
  box.send('toast');
  expect([heard, box.isClosed]).toEqual([[1], false]);
  shown.value = true;
  await nextTick();
  expect([heard, container.textContent]).toEqual([[1, 3, 'toast'], '3']);
  app.unmount();
  expect(box.isClosed).toBe(true);
});

test('an effect scope outside any component ends what was made in it', () => {
  const [scope, listener, other] = [effectScope(), vi.fn(), new Box(0)];
  const own = scope.run(() => (useBlocListener(other, listener), useCreateBloc(() => new Box(0))));
  other.set(1);
  scope.stop();
  other.set(2);
  expect([listener.mock.calls, own.isClosed]).toEqual([[[1, 0]], true]);
});

test("a persisted bloc hydrates the server's HTML without a warning, then shows its state", async () => {
  const warn = vi.spyOn(console, 'warn');
  const { bloc } = open(await save(memoryStorage(), 'stored'));
  const container = Object.assign(document.createElement('div'), { innerHTML: '<p>initial</p>' });
  const setup = () =>
    (
      (state) => () =>
        h('p', state.value)
    )(useBlocState(bloc));
  createSSRApp({ setup }).mount(container);
  await nextTick();
  expect([container.textContent, warn.mock.calls]).toEqual(['stored', []]);
});

test('an effect that waited finds the template refs set', () => {
  const [box, seen] = [new Box(0), []];
  box.send('focus');
  const setup = () => {
    const input = ref();
    useBlocEffect(box, () => seen.push(input.value?.tagName));
    return () => h('input', { ref: input });
  };
  createApp({ setup }).mount(document.createElement('div'));
  expect(seen).toEqual(['INPUT']);
});

function keptPage() {
  const [box, heard, shown, ready] = [new Box(0), [], ref(true), ref(false)];
  const Child = {
    setup() {
      useBlocEffect(box, (effect) => heard.push(`child ${effect}`));
      useBlocListener(box, (state) => heard.push(`child ${state}`));
      [1, 2].forEach((state) => box.set(state));
      return () => null;
    },
  };
  const Page = {
    setup() {
      useBlocEffect(box, (effect) => heard.push(`page ${effect}`));
      return () => ready.value && h(Child);
    },
  };
  const app = createApp(() => h(KeepAlive, () => (shown.value ? h(Page) : h('hr'))));
  app.mount(document.createElement('div'));
  const set = (flag, value) => ((flag.value = value), tick());
  return { box, heard, shown, ready, set };
}

test('a child that mounts in a hidden page listens only once that is shown', async () => {
  const { box, heard, shown, ready, set } = keptPage();
  await set(shown, false);
  box.send('early');
  await set(ready, true);
  box.send('go');
  box.set(3);
  expect(heard).toEqual([]);
  await set(shown, true);
  expect(heard.sort()).toEqual(['child 3', 'child early', 'child go', 'page early', 'page go']);
});

test('a child that mounts as its page comes back misses no change', async () => {
  const { heard, shown, ready, set } = keptPage();
  await set(shown, false);
  await Promise.all([set(shown, true), set(ready, true)]);
  expect(heard).toEqual(['child 1', 'child 2']);
});

test("a listener that a lazy create starts is not paused or ended with the bloc's first reader", async () => {
  const [source, heard, shown] = [new Box(0), vi.fn(), ref(true)];
  const Child = { setup: () => (useBloc(Box), () => null) };
  const setup = () => {
    provideBloc(Box, () => (useBlocListener(source, heard), new Box(0)));
    return () => h(KeepAlive, () => (shown.value ? h(Child) : h('hr')));
  };
  const app = createApp({ setup });
  app.mount(document.createElement('div'));
  shown.value = false;
  await nextTick();
  source.set(1);
  app.unmount();
  await tick();
  source.set(2);
  expect(heard.mock.calls).toEqual([[1, 0]]);
});

test('a watchEffect that calls a bloc does not depend on what its listeners read', async () => {
  const [box, id, unrelated, heard] = [new Box(0), ref(1), ref(0), []];
  const hear = (value) => heard.push([value, unrelated.value]);
  const scope = effectScope();
  scope.run(() => {
    useBlocListener(box, hear, { listenWhen: () => unrelated.value >= 0 });
    useBlocEffect(box, hear);
    watchEffect(() => (box.set(id.value), box.send('sent')));
  });
  unrelated.value = 1;
  await nextTick();
  id.value = 2;
  await nextTick();
  scope.stop();
  expect(heard).toEqual([
    [1, 0],
    ['sent', 0],
    [2, 1],
    ['sent', 1],
  ]);
});

test('a listener that a watcher sets off after stopping its own scope still runs', () => {
  const [box, listener, scope] = [new Box(0), vi.fn(), effectScope()];
  effectScope().run(() => useBlocListener(box, listener));
  scope.run(() => (scope.stop(), box.set(1)));
  expect(listener.mock.calls).toEqual([[1, 0]]);
});

test.each([
  ['a store', () => effectScope(true).run(effectScope), [1, 'sent', 2]],
  ['a composable', () => effectScope(), []],
])('under KeepAlive, listeners in the scope of %s follow that scope', async (_, scopeOf, all) => {
  const [box, heard, shown] = [new Box(0), [], ref(true)];
  const Page = {
    setup() {
      scopeOf().run(() => {
        useBlocListener(box, (state) => heard.push(state));
        useBlocEffect(box, (effect) => heard.push(effect));
      });
      return () => null;
    },
  };
  const app = createApp(() => h(KeepAlive, () => (shown.value ? h(Page) : h('hr'))));
  app.mount(document.createElement('div'));
  shown.value = false;
  await tick();
  box.set(1);
  box.send('sent');
  app.unmount();
  await tick();
  box.set(2);
  expect(heard).toEqual(all);
});

test('what is set up in a scope that has already stopped ends at once', async () => {
  const [scope, listener, shared] = [effectScope(), vi.fn(), new Box(0)];
  const own = scope.run(() => {
    scope.stop();
    useBlocListener(shared, listener);
    return useCreateBloc(() => new Box(0));
  });
  await tick();
  shared.set(1);
  expect([own.isClosed, listener.mock.calls]).toEqual([true, []]);
});

test("a Pinia store has the app's blocs, and leaves its first user's providers as they are", () => {
  const seen = {};
  const useStore = defineStore('store', () => {
    useCreateBloc(() => new Box('own'));
    seen.store = useBloc(Box).state;
    return {};
  });
  const parentOf = (child, setUp) => ({ setup: () => (setUp(), () => child && h(child)) });
  const Leaf = parentOf(null, () => (seen.leaf = [useBloc(Box).state, useBloc(Private).state]));
  const Page = parentOf(Leaf, () => (provideBloc(Box, () => new Box('page')), useStore()));
  const Root = parentOf(Page, () => provideBloc(Private, () => new Private('root')));
  createApp(Root)
    .use(createPinia())
    .use(blocPlugin(() => provideBloc(Box, () => new Box('app'))))
    .mount(document.createElement('div'));
  expect(seen).toEqual({ store: 'app', leaf: ['page', 'root'] });
});
