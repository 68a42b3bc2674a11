import type { BlocStorage } from '../../core/config.js';
import { decodeBody } from '../format/body.js';
import { OVERSIZE, unseal } from '../format/envelope.js';
import type { Steps } from '../steps.js';
import { storageOr } from '../storages/choose.js';
import { readText } from '../storages/read.js';
import { Place } from '../turns/place.js';
import { listBeside } from './beside.js';
import { SPACER, unmarked } from './copies.js';
import { stranded, strandedId } from './stranded.js';

/** An entry that was kept aside. */
export interface KeptEntry {
  /** Where it is in the storage. */
  readonly key: string;
  /** Exactly what was stored. Empty for a file that is too large to read. */
  readonly text: string;
  /** Its version and its value before any migration, if the text can be decoded. */
  readonly stored: { readonly version: number; readonly value: unknown } | undefined;
}

/**
 * Everything kept aside for a key, oldest first: entries that could not be read, states that lost
 * to another, and then what older versions of the app stored while a newer one owned the key.
 */
export function recover(key: string, storage?: BlocStorage): Promise<KeptEntry[]> {
  const chosen = storageOr(storage);
  return Place.of(chosen, key).run(function* (turn) {
    yield* turn.awaitRivals();
    const entries = [...(yield* listStranded(chosen, key)), ...(yield* listBeside(chosen, key))];
    return entries.filter(({ text }) => text !== SPACER).map(describe);
  });
}

/** Removes, for good, everything that `recover` returns. */
export function discardKept(key: string, storage?: BlocStorage): Promise<void> {
  const chosen = storageOr(storage);
  const place = Place.of(chosen, key);
  function* discard(): Steps {
    // The highest first, so that an interruption leaves no gap which would hide the rest.
    const keys = (yield* listBeside(chosen, key)).map((entry) => entry.key);
    keys.sort((a, b) => b.length - a.length || (a < b ? 1 : -1));
    for (const at of keys) yield chosen.removeItem(at);
    for (const { text } of yield* listStranded(chosen, key)) {
      const id = strandedId(key, text);
      if (stranded.get(id) === 'adopted') stranded.set(id, 'released');
      else yield chosen.removeItem(key);
    }
    if (place.preloaded) place.preloaded = [yield* readText(chosen, key)];
  }
  return place.run((turn) => turn.exclusively(discard()), true);
}

/** The entry at the key itself, if there was no room to keep it aside. */
function* listStranded(storage: BlocStorage, key: string): Steps<{ key: string; text: string }[]> {
  const isCandidate = [...stranded.keys()].some((id) => id.endsWith(` ${key}`));
  const text = isCandidate ? yield* readText(storage, key) : undefined;
  if (text === undefined) return [];
  const stranding = stranded.get(strandedId(key, text));
  return stranding && stranding !== 'released' ? [{ key, text }] : [];
}

function describe({ key, text }: { key: string; text: string }): KeptEntry {
  let stored;
  try {
    const envelope = unseal(key, text);
    stored = { version: envelope.version, value: decodeBody(key, envelope) };
  } catch {
    // That is why many are kept.
  }
  return { key, text: text.startsWith(OVERSIZE) ? '' : unmarked(text), stored };
}
