import { getContext, onDestroy, onMount, setContext } from 'svelte';
import { checkSvelte, createSubscriber, toStore, untrack } from '../peers/svelte.js';
import type { ProvidingHost } from '../scope/provider.js';
import { noop } from '../scope/replaced.js';
import { type Fix, lookUp, rootScope, type Scope, withProvided } from '../scope/scope.js';
import { apart } from './apart.js';
import { markTree } from './hydration.js';

checkSvelte();

const SCOPE = Symbol('blocwork');

const fix: Fix = (name) =>
  `Call provideBloc(${name}, () => new ${name}()), or provideRepository, in the script of this component or one above it.`;

export const host: ProvidingHost = {
  scope: () => getContext<Scope | undefined>(SCOPE) ?? rootScope,
  extend: (scope) => (setContext(SCOPE, scope), markTree()),
  lookUp: (scope, key) => lookUp(scope, key, fix),
  onMount: (callback) => onMount(callback),
  // Later, so that the clean-ups of this component and its children still find the bloc open.
  onDestroy: (leave) => onDestroy(() => void Promise.resolve().then(leave())),
  apart,
  enclose(provided) {
    try {
      setContext(SCOPE, withProvided(host.scope(), SCOPE, provided));
    } catch {
      // After an `await`, the component's context is closed.
    }
  },
  reactivity: {
    watch: (read) => untrack(() => toStore(read).subscribe(noop)),
    signal() {
      let trigger = noop;
      return [createSubscriber((update) => ((trigger = update), noop)), () => trigger()];
    },
    untrack,
  },
  // `onDestroy` is set up on mounting, so a boundary that fails first never calls it.
  drops: true,
  // For a transition out.
  lingers: 1000,
};
