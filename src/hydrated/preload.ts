import { type BlocStorage, currentConfig } from '../core/config.js';
import { readText } from './kept.js';
import { Place } from './places.js';
import type { Steps } from './steps.js';
import { chooseStorage } from './storages/choose.js';

/**
 * Reads these keys ahead, so that blocs on an async storage restore in their constructors too.
 * It never rejects: a key that cannot be read is read again, and reported, by its bloc.
 */
export async function preload(keys: readonly string[], storage?: BlocStorage): Promise<void> {
  const chosen = chooseStorage(storage ?? currentConfig().storage);
  function* read(place: Place, key: string): Steps {
    place.preloaded = { text: yield* readText(chosen, key) };
  }
  await Promise.allSettled(
    keys.map((key) => {
      const place = Place.of(chosen, key);
      return place.enqueue(read(place, key));
    }),
  );
}
