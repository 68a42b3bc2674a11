import type { BlocStorage } from '../core/config.js';
import { storageOr } from './storages/choose.js';
import { readText } from './storages/read.js';
import { Place } from './turns/place.js';

export function readAhead(place: Place): Promise<void> {
  return place.run(function* (turn) {
    try {
      yield* turn.awaitRivals();
      place.preloaded = [yield* readText(place.storage, place.key)];
    } catch {
      place.preloaded = undefined;
    }
  });
}

/**
 * Reads these keys ahead, so that blocs on an async storage restore in their constructors too.
 * It never rejects: a key that cannot be read is read again, and reported, by its bloc.
 */
export async function preload(keys: readonly string[], storage?: BlocStorage): Promise<void> {
  const chosen = storageOr(storage);
  await Promise.all(keys.map((key) => readAhead(Place.of(chosen, key))));
}
