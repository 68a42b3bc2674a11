import {
  effectScope,
  getCurrentInstance,
  getCurrentScope,
  hasInjectionContext,
  inject,
  type InjectionKey,
  nextTick,
  onBeforeUnmount,
  onMounted,
  onScopeDispose,
  onUnmounted,
  provide,
  shallowRef,
  triggerRef,
  watch,
} from 'vue';
import { development } from '../core/development.js';
import { checkVue } from '../peers/vue.js';
import type { ProvidingHost } from '../scope/provider.js';
import { noop } from '../scope/replaced.js';
import { type Fix, lookUp, rootScope, type Scope, withProvided } from '../scope/scope.js';
import { APP, currentRequest, injected, type Lifetime } from './lifetime.js';
import { outlivesComponent } from './outlives.js';

if (development && process.env.NODE_ENV !== 'production') checkVue();

const SCOPE: InjectionKey<Scope> = Symbol('blocwork');
const NOTHING: InjectionKey<boolean> = Symbol();

/** Vue's `inject` sees only ancestors, but a component may use what it has just provided. */
const ownScopes = /* @__PURE__ */ new WeakMap<object, Scope>();

/** Set while the plugin runs its `provide`, which stands in for a component's setup. */
export const installing: { app?: { life: Lifetime; mounts: (() => void)[] } | undefined } = {};

/** How many calls of `create` are under way that belong to no component, and who set them off. */
export const apart: { depth: number; within?: object | undefined } = { depth: 0 };

/** Something that stands for the component that is being set up, if one is. */
export function currentComponent(): object | undefined {
  if (installing.app || !hasInjectionContext()) return undefined;
  if (apart.depth) return apart.within;
  // A Vapor component has no public instance. `inject` calls a factory on null only outside any.
  const isComponent = function (this: unknown): boolean {
    return this !== null;
  };
  return (
    getCurrentInstance() ?? (inject(NOTHING, isComponent, true) ? getCurrentScope() : undefined)
  );
}

/** What takes the place of unmounting here, if nothing will be unmounted. */
function currentLifetime(): Lifetime | undefined {
  const isBare = !getCurrentScope() || typeof document === 'undefined';
  return installing.app?.life ?? currentRequest() ?? (isBare ? injected(APP) : undefined);
}

/** An async `setup` can go on after its scope has stopped, and early Vue 3.5 then calls nothing back. */
function onStop(callback: () => void): void {
  if (getCurrentScope()?.active) onScopeDispose(callback);
  else void Promise.resolve().then(callback);
}

/** Runs `callback` when the component, effect scope, app or server request ends. */
export function onEnd(callback: () => void): void {
  currentLifetime()?.add(() => (callback(), noop));
  if (getCurrentScope() && (!installing.app || apart.depth)) onStop(callback);
}

function onDestroy(leave: () => () => void): void {
  const lifetime = currentLifetime();
  const isComponent = !!currentComponent() && !apart.depth;
  lifetime?.add(leave);
  if (!getCurrentScope() || installing.app || (lifetime && isComponent)) return;
  let isUnmounting = false;
  let pending: (() => void) | undefined;
  const finish = (): void => {
    const end = pending;
    pending = undefined;
    end?.();
  };
  if (isComponent) {
    // Added this late, `finish` comes after all of the component's own hooks. Vue reads the list of
    // them before it unmounts, so that must exist by then.
    onUnmounted(noop);
    onBeforeUnmount(() => ((isUnmounting = true), onUnmounted(finish)));
  }
  onStop(() => {
    pending = leave();
    if (!isUnmounting) return finish();
    // A Suspense that is pending puts off the hooks, and may drop them.
    void Promise.resolve().then(() => nextTick().then(finish, finish));
  });
}

const fix: Fix = (name) =>
  `Call provideBloc(${name}, () => new ${name}()), or provideRepository, in the setup of this component or one above it, or in blocPlugin.`;

export const host: ProvidingHost = {
  scope() {
    if (installing.app) return installing.app.life.scope;
    const component = currentComponent();
    if (component) currentRequest();
    const app = injected(APP);
    // A store belongs to the app, and not to the component that happens to use it first.
    const isShared = app && !apart.depth && outlivesComponent();
    const own = component && !isShared ? ownScopes.get(component) : undefined;
    return own ?? injected(SCOPE) ?? app?.scope ?? rootScope;
  },
  extend(scope) {
    if (installing.app) return void (installing.app.life.scope = scope);
    const component = currentComponent();
    if (!component) {
      throw new Error(
        `Provide blocs and repositories in a component's setup, or for the whole app with app.use(blocPlugin(() => { … })).`,
      );
    }
    ownScopes.set(component, scope);
    provide(SCOPE, scope);
  },
  lookUp: (scope, key) => lookUp(scope, key, fix),
  onMount(callback) {
    if (currentComponent()) onMounted(callback);
    else installing.app?.mounts.push(callback);
  },
  onDestroy,
  apart(work) {
    const scope = effectScope(true);
    // A Vapor component is known by its effect scope, which is about to be hidden.
    apart.within = currentComponent();
    apart.depth++;
    try {
      return [scope.run(work) as ReturnType<typeof work>, () => scope.stop()];
    } catch (error) {
      scope.stop();
      throw error;
    } finally {
      if (--apart.depth === 0) apart.within = undefined;
    }
  },
  enclose(provided) {
    const [component, instance] = [currentComponent(), getCurrentInstance()];
    // In a store `inject` sees only the app, so this would hide the providers above the component.
    const isInSetup = component && !instance?.isMounted && !outlivesComponent();
    if (apart.depth || !(installing.app || isInSetup)) return;
    const scope = withProvided(host.scope(), NOTHING, provided);
    // In Vapor this may be an inner effect scope, which must not replace what its component provides.
    if (component && !instance) ownScopes.set(component, scope);
    else host.extend(scope);
  },
  reactivity: {
    watch(read) {
      const scope = effectScope(true);
      scope.run(() => watch(() => void read(), noop));
      return () => scope.stop();
    },
    signal() {
      const version = shallowRef();
      return [() => void version.value, () => triggerRef(version)];
    },
    // Not `untracked`, which costs a watcher: what is tracked here by accident only repeats a check.
    untrack: (work) => work(),
  },
};
