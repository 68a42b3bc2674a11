import {
  afterNextRender,
  DestroyRef,
  effect,
  inject,
  Injector,
  signal,
  untracked,
} from '@angular/core';
import type { Key } from '../core/token.js';
import type { Host } from '../scope/host.js';
import type { Provided, Scope } from '../scope/scope.js';
import { type Entry, OWNER } from './owner.js';
import { countEndings } from './pending-tasks.js';
import { isInBrowser } from './platform.js';
import { lookUpIn, OVERRIDES } from './tokens.js';
import { clockOutsideZone } from './zone.js';

/** The present injection context: that of a component or service, or of the provider of `entry`. */
export function injectHost(entry?: Entry): Host {
  const injector = inject(Injector);
  const destroyRef = inject(DestroyRef);
  const owner = inject(OWNER, { optional: true });
  const renders = isInBrowser();
  const scope: Scope = {
    overrides: { ...clockOutsideZone(), ...inject(OVERRIDES, { optional: true }) },
    provided: owner ? { value: undefined, hold: (only) => owner.hold(only, entry) } : undefined,
  };
  const onMount = (callback: () => void): void => {
    if (renders) untracked(() => afterNextRender(callback, { injector }));
  };
  return {
    scope: () => scope,
    lookUp<Value>(_: Scope, key: Key<Value>) {
      const value = lookUpIn(injector, key);
      return (owner?.find(key, value) as Provided<Value> | undefined) ?? { value };
    },
    onMount,
    finishing: entry?.isBloc ? countEndings() : undefined,
    onDestroy(leave) {
      const tenant = { destroyRef, leave: () => untracked(leave) };
      owner?.tenants.add(tenant);
      const end = (): void =>
        untracked(() => {
          if (entry) owner?.sweep();
          else if (!owner || owner.tenants.delete(tenant)) leave()();
        });
      const cancel = destroyRef.onDestroy(end);
      // Again, so as to come after the clean-ups that the component has added meanwhile.
      if (entry) onMount(() => (cancel(), destroyRef.onDestroy(end)));
    },
    reactivity: {
      watch(read) {
        const ref = untracked(() => effect(() => void read(), { injector, manualCleanup: true }));
        return () => ref.destroy();
      },
      signal() {
        const version = signal(0);
        return [version, () => untracked(() => version.update((count) => count + 1))];
      },
      untrack: untracked,
    },
  };
}
