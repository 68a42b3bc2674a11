import {
  getCurrentInstance,
  getCurrentScope,
  hasInjectionContext,
  inject,
  type InjectionKey,
  onMounted,
  onScopeDispose,
  provide,
} from 'vue';
import type { Host } from '../scope/provider.js';
import { rootScope, type Scope } from '../scope/scope.js';

const SCOPE: InjectionKey<Scope> = Symbol('blocwork');

/** Vue's `inject` sees only ancestors, but a component may use what it has just provided. */
const ownScopes = /* @__PURE__ */ new WeakMap<object, Scope>();

export const host: Host = {
  scope() {
    const instance = getCurrentInstance();
    return (
      (instance && ownScopes.get(instance)) ??
      (hasInjectionContext() ? inject(SCOPE, rootScope) : rootScope)
    );
  },
  extend(scope) {
    const instance = getCurrentInstance();
    if (!instance) throw new Error(`Provide blocs and repositories in a component's setup.`);
    ownScopes.set(instance, scope);
    provide(SCOPE, scope);
  },
  onMount: (callback) => onMounted(callback),
  onDestroy: (callback) => getCurrentScope() && onScopeDispose(callback),
  fix: (name) =>
    `Call provideBloc(${name}, () => new ${name}()), or provideRepository, in the setup of this component or one above it.`,
};
