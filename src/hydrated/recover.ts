import { type BlocStorage, currentConfig } from '../core/config.js';
import { decodeValue, FORMAT, unseal } from './envelope.js';
import { keptKey, olderKey, readText } from './kept.js';
import { Place } from './places.js';
import type { Steps } from './steps.js';
import { chooseStorage } from './storages/choose.js';

/** An entry that was kept aside. */
export interface KeptEntry {
  /** Where it is in the storage. */
  readonly key: string;
  /** Exactly what was stored. */
  readonly text: string;
  /** Its version and its value before any migration, if the text can be decoded. */
  readonly stored: { readonly version: number; readonly value: unknown } | undefined;
}

/**
 * Everything kept aside for a key, oldest first: entries that could not be read, states that lost
 * to another, and then what older versions of the app stored while a newer one owned the key.
 */
export function recover(key: string, storage?: BlocStorage): Promise<KeptEntry[]> {
  const chosen = chooseStorage(storage ?? currentConfig().storage);
  return Place.of(chosen, key).enqueue(list(chosen, key));
}

/** Removes, for good, everything that `recover` returns. */
export function discardKept(key: string, storage?: BlocStorage): Promise<void> {
  const chosen = chooseStorage(storage ?? currentConfig().storage);
  function* discard(): Steps {
    // Last first, so that an interruption leaves no gap which would hide the rest.
    for (const entry of (yield* list(chosen, key)).reverse()) yield chosen.removeItem(entry.key);
  }
  return Place.of(chosen, key).enqueue(discard());
}

function* list(storage: BlocStorage, key: string): Steps<KeptEntry[]> {
  const entries: KeptEntry[] = [];
  function* add(at: string): Steps<boolean> {
    const text = yield* readText(storage, at);
    if (text !== undefined) entries.push({ key: at, text, stored: decode(at, text) });
    return text !== undefined;
  }
  for (let index = 1; yield* add(keptKey(key, index));) index++;
  for (let at = olderKey(key); yield* add(at);) at = olderKey(at);
  return entries;
}

function decode(key: string, text: string): KeptEntry['stored'] {
  try {
    const { blocwork, version, state } = unseal(key, text);
    return blocwork === FORMAT ? { version, value: decodeValue(key, state) } : undefined;
  } catch {
    return undefined;
  }
}
