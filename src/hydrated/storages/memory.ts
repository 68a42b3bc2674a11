import type { BlocStorage } from '../../core/config.js';
import { declare } from './traits.js';

/** A storage that lasts as long as the returned object, for tests and servers. */
export function memoryStorage(): BlocStorage {
  const entries = new Map<string, string>();
  return declare(
    {
      getItem: (key) => entries.get(key) ?? null,
      setItem: (key, value) => void entries.set(key, value),
      removeItem: (key) => void entries.delete(key),
      keys: () => [...entries.keys()],
    },
    // No other tab can reach it.
    { isCoherent: true, lock: () => () => {} },
  );
}
