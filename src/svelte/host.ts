import { getContext, onDestroy, onMount, setContext } from 'svelte';
import { guard } from '../core/state/report.js';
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

/**
 * An effect root may run before the block around its component, so `read` can meet the props of one
 * that is about to go. A failure counts only if the component is still there afterwards.
 */
function watch(read: () => unknown): () => void {
  let phase: 'starting' | 'watching' | 'stopped' = 'starting';
  const attempt = (): void => {
    if (phase === 'starting') return void read();
    try {
      read();
    } catch {
      void Promise.resolve().then(() => phase === 'stopped' || guard(undefined, () => void read()));
    }
  };
  const stop = untrack(() => toStore(attempt).subscribe(noop));
  phase = 'watching';
  return () => ((phase = 'stopped'), stop());
}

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
    watch,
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
