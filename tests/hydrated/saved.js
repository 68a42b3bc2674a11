import { HydratedCubit, memoryStorage, recover } from 'blocwork/hydrated';
import { observed, tick } from '../support/blocs.js';

export class Saved extends HydratedCubit {
  set(state) {
    this.emit(state);
  }
}

/** Opens a persisted Cubit that starts from 'initial'. */
export const open = (storage, options) =>
  observed(() => new Saved('initial', { key: 'k', storage, ...options }));

/** Stores a state as an app would, and closes. */
export async function save(storage, state, options) {
  const { bloc } = open(storage, options);
  await bloc.hydrated;
  bloc.set(state);
  await bloc.close();
  return storage;
}

/** What a freshly started app would see. */
export async function load(storage, options) {
  const { bloc, errors } = open(storage, options);
  await bloc.hydrated;
  await bloc.close();
  return { state: bloc.state, errors };
}

/** An async view of a storage, in which each call takes effect after `delay()` milliseconds. */
export function slow(delay = () => 2, inner = memoryStorage()) {
  const later =
    (method) =>
    async (...args) => (await tick(delay()), inner[method](...args));
  return { getItem: later('getItem'), setItem: later('setItem'), removeItem: later('removeItem') };
}

/** A new adapter object over a Map, as each tab or each call of a wrapper would have. */
export function over(map, { quota = Infinity, isAsync = false } = {}) {
  const storage = {
    getItem: (key) => map.get(key) ?? null,
    setItem(key, text) {
      const used = [...map].reduce((sum, [at, old]) => sum + (at === key ? 0 : old.length), 0);
      if (used + text.length > quota) throw new Error('QuotaExceededError');
      map.set(key, text);
    },
    removeItem: (key) => void map.delete(key),
  };
  return { ...(isAsync ? slow(() => 0, storage) : storage), keys: () => [...map.keys()] };
}

/** For `describe.each`: a name, and the options of `over`. */
export const PACES = [
  ['sync', {}],
  ['async', { isAsync: true }],
];

export const keptValues = async (storage, key = 'k') =>
  (await recover(key, storage)).map((entry) => entry.stored?.value);

export const newKey = () =>
  crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']);
