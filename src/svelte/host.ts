import { getContext, onDestroy, onMount, setContext } from 'svelte';
import type { Host } from '../scope/provider.js';
import { rootScope, type Scope } from '../scope/scope.js';

const SCOPE = Symbol('blocwork');

export const host: Host = {
  scope: () => getContext<Scope | undefined>(SCOPE) ?? rootScope,
  extend: (scope) => setContext(SCOPE, scope),
  onMount: (callback) => onMount(callback),
  // Later, so that the clean-ups of this component and its children still find the bloc open.
  onDestroy: (callback) => onDestroy(() => void Promise.resolve().then(callback)),
  fix: (name) =>
    `Call provideBloc(${name}, () => new ${name}()), or provideRepository, in the script of this component or one above it.`,
};
