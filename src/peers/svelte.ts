// Svelte 4 has no `svelte/reactivity` and none of these names. Importing either would fail before
// any code runs, so the entry takes from here what is new in Svelte 5.
import * as svelte from 'svelte';
import * as stores from 'svelte/store';
import { unsupported } from './unsupported.js';

/** Throws under Svelte 4 or older. */
export function checkSvelte(): void {
  if (!(stores as Partial<typeof stores>).fromStore)
    throw new Error(unsupported('svelte', 'Svelte 5.7', 'Svelte 4 or older', 'svelte'));
}

/** Svelte's `untrack`. */
export const untrack = <Result>(read: () => Result): Result => svelte.untrack(read);

/** Does what `createSubscriber` of `svelte/reactivity` does, through a store. */
export function createSubscriber(start: (update: () => void) => () => void): () => void {
  const readers = new Set<() => void>();
  let stop: (() => void) | undefined;
  const view = stores.fromStore<void>({
    subscribe(run) {
      readers.add(run);
      return () => {
        readers.delete(run);
        if (readers.size > 0) return;
        stop?.();
        stop = undefined;
      };
    },
  });
  return () => {
    // A read outside an effect has unsubscribed again when this returns.
    Reflect.get(view, 'current');
    if (readers.size > 0) stop ??= untrack(() => start(() => readers.forEach((run) => run())));
  };
}

/** Svelte's `toStore`. */
export const toStore = <Value>(read: () => Value): stores.Readable<Value> => stores.toStore(read);

/** Does what `$effect.tracking()` does: only a tracked read of a store stays subscribed. */
export function isTracking(): boolean {
  let isSubscribed = false;
  const subscribe = (): (() => void) => ((isSubscribed = true), () => (isSubscribed = false));
  Reflect.get(stores.fromStore<void>({ subscribe }), 'current');
  return isSubscribed;
}
