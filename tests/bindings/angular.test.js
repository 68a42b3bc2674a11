import '@angular/compiler';
import { AsyncPipe } from '@angular/common';
import {
  computed,
  createEnvironmentInjector,
  effect,
  EnvironmentInjector,
  inject,
  Injector,
  signal,
} from '@angular/core';
import { family } from 'blocwork';
import {
  injectBloc,
  injectBlocListener,
  injectBlocState,
  injectFamily,
  provideBloc,
  toStateObservable,
} from 'blocwork/angular';
import { expect, test } from 'vitest';
import { Box, observed, OpenBloc } from '../support/blocs.js';
import { component, start } from './drivers/angular.js';

test('an event added from an effect causes no NG0600, and no dependency on what listeners read', async () => {
  const { bloc, errors } = observed(() => new OpenBloc(0));
  bloc.on('set', (event, emit) => emit(event.n));
  const [input, unrelated] = [signal(1), signal(0)];
  let runs = 0;
  class Page {
    state = injectBlocState(bloc);
    constructor() {
      injectBlocListener(bloc, () => unrelated());
      effect(() => (runs++, bloc.add({ type: 'set', n: input() })));
    }
  }
  const view = await start(component({ template: '{{ state() }}' }, Page));
  await view.act(() => input.set(2));
  await view.act(() => unrelated.set(1));
  expect([view.text(), runs, errors]).toEqual(['2', 2, []]);
});

test('a bloc that is first created inside a computed may emit and write signals', async () => {
  const log = signal('');
  const create = () => (log.set('created'), new Box('fresh'));
  class Page {
    injector = inject(Injector);
    first = computed(() => this.injector.get(Box).state);
  }
  const view = await start(
    component({ template: '{{ first() }}', providers: [provideBloc(Box, create)] }, Page),
  );
  expect([view.text(), log()]).toEqual(['fresh', 'created']);
});

test('the async pipe shows the current state and later ones', async () => {
  const value = new Box('a');
  class Page {
    state$ = toStateObservable(injectBloc(Box));
  }
  const metadata = {
    template: '{{ state$ | async }}',
    imports: [AsyncPipe],
    providers: [provideBloc(Box, { value })],
  };
  const view = await start(component(metadata, Page));
  expect(view.text()).toBe('a');
  await view.act(() => value.set('b'));
  expect(view.text()).toBe('b');
});

test('all blocs have closed when destroy returns, also beside one that overrides close', async () => {
  class Careful extends OpenBloc {
    async close() {
      await super.close();
    }
  }
  const [posts, blocs] = [family(() => new Box(0)), []];
  class Page {
    all = blocs.push(injectBloc(Box), injectBloc(Careful), injectFamily(posts, 1));
  }
  const providers = [
    provideBloc(Box, () => new Box(0)),
    provideBloc(Careful, () => new Careful(0)),
  ];
  (await start(component({ template: '', providers }, Page))).unmount();
  expect(blocs.map((bloc) => bloc.isClosed)).toEqual([true, true, true]);
});

test("the bloc of an injector that nobody destroys, such as a route's, closes with the app", async () => {
  let box;
  class Page {
    route = createEnvironmentInjector(
      [provideBloc(Box, () => new Box(0))],
      inject(EnvironmentInjector),
    );
    box = (box = this.route.get(Box));
  }
  (await start(component({ template: '' }, Page))).unmount();
  expect(box.isClosed).toBe(true);
});

test('an instance in place of a recipe shows the fix', () => {
  expect(() => provideBloc(Box, new Box(0))).toThrow(/or with \{ value \}/);
});
