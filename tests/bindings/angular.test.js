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
import { createToken, family } from 'blocwork';
import {
  injectBloc,
  injectBlocEffect,
  injectBlocListener,
  injectBlocState,
  injectFamily,
  provideBloc,
  provideRepository,
  toStateObservable,
} from 'blocwork/angular';
import { expect, test } from 'vitest';
import { Box, deferred, observed, OpenBloc, tick } from '../support/blocs.js';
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

test('effects that waited, or that a constructor sends, come in order once the inputs are set', async () => {
  const box = new Box(0);
  box.send('waited');
  class Toasts {
    text = '';
    constructor() {
      injectBlocEffect(box, (effect) => {
        if (effect === 'waited') box.send('reply');
        this.text += `${effect} ${this.id};`;
      });
      box.send('made');
    }
  }
  const imports = [component({ template: '{{ text }}', inputs: ['id'] }, Toasts)];
  const view = await start(
    component({ template: '<x-inner [id]="7" />', selector: 'x-page', imports }),
  );
  expect(view.text()).toBe('waited 7;made 7;reply 7;');
});

test('a service hears the effects that waited at once', async () => {
  const [box, heard] = [new Box(0), []];
  box.send('waited');
  class Page {
    constructor() {
      const useFactory = () => injectBlocEffect(box, (effect) => heard.push(effect));
      createEnvironmentInjector([{ provide: Map, useFactory }], inject(EnvironmentInjector)).get(
        Map,
      );
      heard.push('made');
    }
  }
  await start(component({ template: '' }, Page));
  expect(heard).toEqual(['waited', 'made']);
});

test('a repository in providers waits for the work of a bloc in viewProviders', async () => {
  const [log, gate, bloc] = [[], deferred(), new OpenBloc(0)];
  bloc.on('save', () => gate.promise.then(() => void log.push('saved')), { finishOnClose: true });
  const metadata = {
    template: '',
    providers: [provideRepository(Map, () => new Map(), { dispose: () => log.push('disposed') })],
    viewProviders: [provideBloc(OpenBloc, (read) => (read(Map), bloc))],
  };
  class Page {
    bloc = injectBloc(OpenBloc);
  }
  const view = await start(component(metadata, Page));
  bloc.add({ type: 'save' });
  view.unmount();
  await tick();
  gate.resolve();
  await expect.poll(() => log).toEqual(['saved', 'disposed']);
});

test('a repository that a member was the first to use is disposed after the member has saved', async () => {
  const [Db, Posts, log] = [createToken('Db'), createToken('Posts'), []];
  const createPost = (read) => {
    const post = new OpenBloc(read(Db));
    post.on('save', () => tick(5).then(() => void log.push('saved')), { finishOnClose: true });
    return post;
  };
  const providers = [
    provideRepository(Posts, (read) => family(() => createPost(read), { keepAlive: Infinity })),
    provideRepository(Db, () => 'db', { dispose: () => log.push('disposed') }),
  ];
  let post;
  class Page {
    post = (post = injectFamily(Posts, 7));
  }
  const view = await start(component({ template: '', providers }, Page));
  post.add({ type: 'save' });
  view.unmount();
  await expect.poll(() => log).toEqual(['saved', 'disposed']);
});
