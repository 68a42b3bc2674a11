import '@angular/compiler';
import { ApplicationRef, inject, signal } from '@angular/core';
import { debounce, family, task } from 'blocwork';
import { injectBloc, injectBlocState, injectFamily, provideBloc } from 'blocwork/angular';
import { NEVER } from 'rxjs';
import { afterEach, expect, test, vi } from 'vitest';
import { Box, deferred, never, OpenBloc, tick } from '../support/blocs.js';
import { component, start } from './drivers/angular.js';

const LIMIT = 3000;

afterEach(() => vi.useRealTimers());

/** Shows `bloc` under fake timers. `after(ms)` lets that time pass and says if the app is stable. */
async function show(bloc, recipe = () => bloc) {
  let isStable;
  class Page {
    state = injectBlocState(recipe ? injectBloc(Box) : bloc);
    watching = inject(ApplicationRef).isStable.subscribe((value) => (isStable = value));
  }
  const providers = recipe ? [provideBloc(Box, recipe)] : [];
  const view = await start(component({ template: '{{ state() }}', providers }, Page));
  vi.useFakeTimers();
  return { ...view, after: async (ms) => (await vi.advanceTimersByTimeAsync(ms), isStable) };
}

test.each([
  ['created', (bloc) => () => bloc],
  ['given as a value', (value) => ({ value })],
  ['only watched', () => null],
])('a task keeps the app unstable until it ends, if its Cubit is %s', async (_, recipeFor) => {
  const [box, answer] = [new Box('idle'), deferred()];
  const load = task(box, async (emit) => emit(await answer.promise));
  const view = await show(box, recipeFor(box));
  void load();
  expect(await view.after(LIMIT - 1)).toBe(false);
  answer.resolve('loaded');
  expect([await view.after(100), view.text()]).toEqual([true, 'loaded']);
});

test('following a source and emit.delay do not count, but the work between delays does', async () => {
  const bloc = new OpenBloc(0);
  bloc.on('follow', (_, emit) => emit.onEach(NEVER, () => {}));
  bloc.on('poll', async (_, emit) => {
    for (;;) await emit.delay(1000).then(() => tick(500));
  });
  const view = await show(bloc);
  bloc.add({ type: 'follow' });
  bloc.add({ type: 'poll' });
  const seen = [await view.after(100), await view.after(1000), await view.after(500)];
  expect(seen).toEqual([true, false, true]);
});

test('a handler stops counting after the limit, and the next one counts again', async () => {
  const bloc = new OpenBloc(0);
  bloc.on('hang', never);
  bloc.on('load', () => tick(500));
  const view = await show(bloc);
  bloc.add({ type: 'hang' });
  expect([await view.after(LIMIT - 1), await view.after(100)]).toEqual([false, true]);
  bloc.add({ type: 'load' });
  expect([await view.after(400), await view.after(200)]).toEqual([false, true]);
});

test('a poll that is a chain of events lets the app become stable', async () => {
  const bloc = new OpenBloc(0);
  bloc.on('poll', async () => (await tick(70), void bloc.add({ type: 'poll' })));
  const view = await show(bloc);
  const stable = vi.fn();
  void view.act(() => bloc.add({ type: 'poll' })).then(stable);
  await view.after(LIMIT + 200);
  expect(stable).toHaveBeenCalled();
});

test.each([
  ['provided', 500, () => injectBloc(Box)],
  [
    'a member',
    500,
    (box) =>
      injectFamily(
        family(() => box),
        1,
      ),
  ],
  [
    'a member with a changing key',
    500,
    (box) =>
      injectFamily(
        family(() => box),
        () => 1,
      ),
  ],
  ['stuck', Infinity, () => injectBloc(Box)],
])(
  'finishOnClose work counts after its component is gone, if the bloc is %s',
  async (_, ms, use) => {
    const [box, isShown] = [new Box(0), signal(true)];
    const work = () => (ms < Infinity ? tick(ms) : never());
    const save = task(box, work, { transformer: debounce(60_000), finishOnClose: true });
    let app;
    class Editor {
      bloc = use(box);
    }
    class Page {
      isShown = isShown;
      app = (app = inject(ApplicationRef));
    }
    const imports = [component({ template: '', providers: [provideBloc(Box, () => box)] }, Editor)];
    await start(
      component({ selector: 'x-page', template: '@if (isShown()) {<x-inner />}', imports }, Page),
    );
    vi.useFakeTimers();
    const stable = vi.fn();
    void save();
    isShown.set(false);
    void app.whenStable().then(stable);
    await vi.advanceTimersByTimeAsync(Math.min(ms, LIMIT) - 50);
    expect([box.isClosed, stable.mock.calls.length]).toEqual([true, 0]);
    await vi.advanceTimersByTimeAsync(300);
    expect(stable).toHaveBeenCalled();
  },
);
