import '@angular/compiler';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { createToken, family, task } from 'blocwork';
import * as angular from 'blocwork/angular';
import * as react from 'blocwork/react';
import * as vue from 'blocwork/vue';
import { createElement, Suspense, use } from 'react';
import { renderToPipeableStream, renderToString as reactToString } from 'react-dom/server';
import { expect, test } from 'vitest';
import { createSSRApp, h } from 'vue';
import { renderToNodeStream, renderToString } from 'vue/server-renderer';
import { Box, collectUntil, deferred, tick } from '../support/blocs.js';

const [Database, Posts] = ['Database', 'Posts'].map(createToken);

/** A request's repository and bloc, which note their ends in `log`. */
function request() {
  const log = [];
  function create(read) {
    const box = (read(Database), new Box('page'));
    box.signal.addEventListener('abort', () => log.push('closed'));
    return box;
  }
  return { log, create, dispose: () => log.push('disposed') };
}

function reactPage({ create, dispose }, Child) {
  return createElement(
    react.RepositoryProvider,
    { of: Database, create: (read) => ({ read }), dispose },
    createElement(
      react.BlocProvider,
      { of: Box, create },
      createElement(Suspense, null, createElement(Child)),
    ),
  );
}

test('React: a repository outlasts a streamed response, and is disposed when `until` settles', async () => {
  const [{ log, ...parts }, late, response] = [request(), deferred(), new PassThrough()];
  function Child() {
    const state = react.useBlocState(Box);
    use(late.promise);
    return `[${state}]`;
  }
  const page = createElement(
    react.BlocScope,
    { until: finished(response) },
    reactPage(parts, Child),
  );
  renderToPipeableStream(page).pipe(response);
  const html = text(response);
  await collectUntil(() => false, 3);
  expect(log).toEqual(['closed']);
  late.resolve();
  expect(await html).toContain('[page]');
  await expect.poll(() => log).toEqual(['closed', 'disposed']);
});

test('React: without `until`, a repository is disposed once the render has been collected', async () => {
  const [{ log, ...parts }, late] = [request(), deferred()];
  const Child = () => (react.useBloc(Box), use(late.promise));
  const respond = (page) => text(renderToPipeableStream(page).pipe(new PassThrough()));
  const html = respond(reactPage(parts, Child));
  await collectUntil(() => false, 3);
  expect(log).toEqual(['closed']);
  late.resolve('late');
  await html;
  // React keeps the context of its last render until the next.
  await respond('next');
  await collectUntil(() => log.length > 1);
  expect(log).toEqual(['closed', 'disposed']);
});

test('React: a bloc that outlives a request is rendered as it is now', () => {
  const value = new Box('first');
  const page = () =>
    reactToString(
      createElement(
        react.BlocProvider,
        { value },
        createElement(() => react.useBlocState(Box)),
      ),
    );
  expect([page(), (value.set('second'), page())]).toEqual(['first', 'second']);
});

test('React: requests share no member of a provided family', async () => {
  const made = [];
  const Post = () => react.useBlocState(react.useFamily(Posts, 1));
  const page = (user) => {
    const create = () => family(() => made[made.push(new Box(user)) - 1]);
    return createElement(react.RepositoryProvider, { of: Posts, create }, createElement(Post));
  };
  expect(['ada', 'bo'].map((user) => reactToString(page(user)))).toEqual(['ada', 'bo']);
  await expect.poll(() => made.map((bloc) => bloc.isClosed)).toEqual([true, true]);
});

function vueApp({ create, dispose }, late) {
  const Child = {
    async setup() {
      const state = vue.useBlocState(Box);
      await late;
      return () => h('p', state.value);
    },
  };
  return createSSRApp({
    setup() {
      vue.provideRepository(Database, () => ({}), { dispose });
      vue.provideBloc(Box, create);
      return () => h(Child);
    },
  });
}

test.each([
  ['a string', renderToString],
  ['a stream', (app) => text(renderToNodeStream(app))],
])(
  'Vue: a render to %s ends its blocs, then its repositories, after the last HTML',
  async (_, to) => {
    const [{ log, ...parts }, late] = [request(), deferred()];
    const html = to(vueApp(parts, late.promise));
    await tick(5);
    expect(log).toEqual([]);
    late.resolve();
    expect(await html).toBe('<p>page</p>');
    await expect.poll(() => log).toEqual(['closed', 'disposed']);
  },
);

test.each(['resolve', 'reject'])('Vue: the plugin waits for `until` to %s', async (settle) => {
  const [{ log, ...parts }, response] = [request(), deferred()];
  await renderToString(vueApp(parts).use(vue.blocPlugin(undefined, { until: response.promise })));
  await tick(5);
  expect(log).toEqual([]);
  response[settle]();
  await expect.poll(() => log).toEqual(['closed', 'disposed']);
});

test("Angular: rendering waits for a Cubit's task, then ends the bloc and the repository", async () => {
  const { log, create, dispose } = request();
  class Page {
    state = angular.injectBlocState(Box);
    loading = task(angular.injectBloc(Box), async (emit) => {
      await tick(20);
      emit(`loaded after ${log.length} ends`);
    })();
  }
  Component({
    selector: 'x-page',
    template: '[{{ state() }}]',
    providers: [angular.provideBloc(Box, create)],
  })(Page);
  const providers = [
    provideServerRendering(),
    angular.provideRepository(Database, () => ({}), { dispose }),
  ];
  const boot = (context) => bootstrapApplication(Page, { providers }, context);
  const html = await renderApplication(boot, { document: '<x-page></x-page>' });
  expect(html).toContain('[loaded after 0 ends]');
  await expect.poll(() => log).toEqual(['closed', 'disposed']);
});
