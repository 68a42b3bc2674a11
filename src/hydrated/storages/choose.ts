import { type BlocStorage, currentConfig } from '../../core/config.js';
import { HydrationError } from '../error.js';
import { declare } from './traits.js';
import { localArea, missing, sameArea } from './web.js';

export function checkStorage(given: BlocStorage): BlocStorage {
  for (const method of ['getItem', 'setItem', 'removeItem'] as const) {
    if (typeof (given as BlocStorage | undefined)?.[method] !== 'function') {
      throw new TypeError(
        `The storage has no ${method}. It needs getItem, setItem and removeItem.`,
      );
    }
  }
  return sameArea(given) ?? given;
}

/** The given storage, else `localStorage`, else one that holds nothing and says so on a write. */
export function chooseStorage(given: BlocStorage | undefined): BlocStorage {
  if (given) return checkStorage(given);
  // A server's own localStorage would be shared by all of its users.
  if (typeof window !== 'undefined' && 'localStorage' in window) return localArea();
  const setItem = (key: string) => {
    throw new HydrationError(key, 'write', missing('localStorage'));
  };
  return declare({ getItem: () => null, setItem, removeItem() {}, keys: () => [] }, {});
}

/** The storage for a function that takes one, or else uses what a bloc would. */
export const storageOr = (given: BlocStorage | undefined): BlocStorage =>
  chooseStorage(given ?? currentConfig().storage);
