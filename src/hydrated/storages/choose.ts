import type { BlocStorage } from '../../core/config.js';
import { sameArea, webStorage } from './web.js';

/** The given storage, else `localStorage`, else one that holds nothing and says so on a write. */
export function chooseStorage(given: BlocStorage | undefined): BlocStorage {
  if (given) {
    for (const method of ['getItem', 'setItem', 'removeItem'] as const) {
      if (typeof given[method] !== 'function') {
        throw new TypeError(
          `The storage has no ${method}. It needs getItem, setItem and removeItem.`,
        );
      }
    }
    return sameArea(given) ?? given;
  }
  // A server's own localStorage would be shared by all of its users.
  if (typeof window !== 'undefined' && 'localStorage' in window) return webStorage('local');
  return {
    getItem: () => null,
    removeItem: () => {},
    setItem: () => {
      throw new Error(
        'there is no localStorage here; pass { storage } or call configure({ storage })',
      );
    },
  };
}
