import { HydratedCubit, memoryStorage } from 'blocwork/hydrated';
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
