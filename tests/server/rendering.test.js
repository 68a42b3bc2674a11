import '@angular/compiler';
import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { debounce } from 'blocwork';
import * as angular from 'blocwork/angular';
import * as react from 'blocwork/react';
import * as vue from 'blocwork/vue';
import { createElement, Suspense, use } from 'react';
import { prerender } from 'react-dom/static';
import { NEVER } from 'rxjs';
import { expect, test } from 'vitest';
import { createSSRApp, h } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { Box, OpenBloc, tick } from '../support/blocs.js';

const users = ['ada', 'bo', 'cy'];

test('React: each streamed request has its own bloc, and closes it', async () => {
  const made = [];
  const Late = ({ ready }) => (use(ready), `[${react.useBlocState(Box)}]`);
  const pages = users.map(async (user, index) => {
    const create = () => made[made.push(new Box(user)) - 1];
    const late = createElement(Suspense, null, createElement(Late, { ready: tick(10 - index) }));
    const { prelude } = await prerender(
      createElement(react.BlocProvider, { of: Box, create }, late),
    );
    return /\[(\w+)\]/.exec(await new Response(prelude).text())[1];
  });
  expect(await Promise.all(pages)).toEqual(users);
  await tick();
  expect(made.map((bloc) => bloc.isClosed)).toEqual([true, true, true]);
});

test('Vue: each request has its own bloc, and none stays open', async () => {
  const made = [];
  const page = (user) => ({
    async setup() {
      vue.provideBloc(Box, () => made[made.push(new Box(user)) - 1]);
      const state = vue.useBlocState(Box);
      await tick();
      return () => h('p', state.value);
    },
  });
  const pages = await Promise.all(users.map((user) => renderToString(createSSRApp(page(user)))));
  expect(pages).toEqual(users.map((user) => `<p>${user}</p>`));
  expect(made.map((bloc) => bloc.isClosed)).toEqual([true, true, true]);
});

test('Angular: rendering waits for running handlers, but not for an endless source', async () => {
  const made = [];
  function create() {
    const bloc = new OpenBloc('loading');
    bloc.on('watch', (_, emit) => emit.onEach(NEVER, () => {}));
    bloc.on('load', async ({ user }, emit) => (await tick(20), emit(user)), {
      transformer: debounce(10),
    });
    bloc.add({ type: 'watch' });
    return made[made.push(bloc) - 1];
  }
  const pages = users.map((user) => {
    class Page {
      state = angular.injectBlocState(OpenBloc);
      bloc = angular.injectBloc(OpenBloc);
      ngOnInit() {
        this.bloc.add({ type: 'load', user });
      }
    }
    Component({
      selector: `x-${user}`,
      template: '[{{ state() }}]',
      providers: [angular.provideBloc(OpenBloc, create)],
    })(Page);
    const boot = (context) =>
      bootstrapApplication(Page, { providers: [provideServerRendering()] }, context);
    return renderApplication(boot, { document: `<x-${user}></x-${user}>` });
  });
  expect((await Promise.all(pages)).map((html) => /\[(\w+)\]/.exec(html)[1])).toEqual(users);
  expect(made.map((bloc) => bloc.isClosed)).toEqual([true, true, true]);
});
