import type { BlocStorage } from '../core/config.js';
import { HydrationError } from './error.js';
import { isOurs, RAW_BYTES } from './format/envelope.js';
import { ownerOf } from './kept/beside.js';
import { KEPT } from './kept/copies.js';
import { stranded, strandedId } from './kept/stranded.js';
import { readAhead } from './preload.js';
import { outcome, type Steps, wait } from './steps.js';
import { storageOr } from './storages/choose.js';
import { readKeys } from './storages/read.js';
import { rawOf } from './storages/traits.js';
import { connectTabs } from './tabs.js';
import { patiently } from './turns/patience.js';
import { adapted, adaptedPlaces, type Place, siteOf } from './turns/place.js';
import { Turn } from './turns/turn.js';

/** How long to wait for a write through another adapter, which may concern another storage. */
const PATIENCE_MS = 5000;

/**
 * Removes every entry that blocwork wrote to a storage, kept ones too, and nothing else. The storage
 * needs `keys()`. To the blocs that are open it is as if each had been cleared.
 */
export async function clearAll(storage?: BlocStorage): Promise<void> {
  const chosen = storageOr(storage);
  if (typeof chosen.keys !== 'function') {
    throw new TypeError(
      'clearAll needs a storage that lists its keys. Add keys() to it, such as ' +
        '{ ...AsyncStorage, keys: () => AsyncStorage.getAllKeys() }.',
    );
  }
  const site = siteOf(chosen);
  const own = [...site.places.values()];
  const others = [...adapted.keys()].flatMap(adaptedPlaces).filter((place) => !own.includes(place));

  // Until the sweep is over, no turn on this storage begins, also none of a bloc that is built now.
  let lift!: () => void;
  const earlier = site.barrier;
  const barrier = (site.barrier = new Promise<void>((resolve) => (lift = resolve)));
  const afters = own.flatMap((place) => [...place.tenants].map(({ duties }) => duties.forget()));
  const held = own.map((place) => hold(place, barrier));
  // These may be another storage's, so their changes are stored, and swept if they turn up here.
  const drained = others.map((place) => {
    for (const { duties } of place.tenants) void duties.save();
    return hold(place);
  });

  // Made now, so that what other adapters write from here on waits for the sweep, not the reverse.
  const turns = new Map(
    [...new Set(others.map(({ key }) => key))].map((key) => [key, turnAt(chosen, key)]),
  );

  const failures: HydrationError[] = [];
  try {
    await Promise.all([earlier, ...held, patiently(Promise.all(drained), PATIENCE_MS)]);
    await sweep(chosen, new Set(own.map((place) => place.key)), turns, failures);
  } catch (error) {
    failures.push(new HydrationError('*', 'read', 'the storage could not list its keys.', error));
  }
  for (const turn of turns.values()) turn.end();
  for (const after of afters) after(failures.length === 0);
  for (const place of own) place.preloaded &&= [undefined];
  if (site.barrier === barrier) site.barrier = undefined;
  lift();
  const caughtUp = others.flatMap((place) => [
    ...[...place.tenants].flatMap(({ duties }) =>
      duties.syncs ? duties.look().catch(() => {}) : [],
    ),
    ...(place.preloaded ? [readAhead(place)] : []),
  ]);
  await patiently(Promise.all(caughtUp));
  if (failures[0]) throw failures[0];
}

/** Resolves when the place's earlier turns are over, and keeps later ones waiting for `until`. */
const hold = (place: Place, until?: Promise<void>): Promise<void> =>
  new Promise((reached) => void place.run(() => (reached(), wait(until))));

function turnAt(storage: BlocStorage, key: string): Turn {
  const turn = new Turn(storage, key, (promise) => promise, true);
  turn.found(null);
  return turn;
}

async function sweep(
  storage: BlocStorage,
  inUse: Set<string>,
  turns: Map<string, Turn>,
  failures: HydrationError[],
): Promise<void> {
  const groups = new Map([...inUse].map((key) => [key, [] as string[]]));
  for (const at of await outcome(readKeys(storage))) {
    groups.set(ownerOf(at), [...(groups.get(ownerOf(at)) ?? []), at]);
  }
  for (const [key, keys] of groups) {
    const remove = () => removeGroup(storage, key, keys, inUse.has(key));
    try {
      // Taking a lock is a write of its own, which another program's entry does not call for.
      if (!inUse.has(key) && !(await outcome(findOurs(storage, key, keys, false)))[0]) continue;
      const turn = turns.get(key) ?? turnAt(storage, key);
      turns.set(key, turn);
      await outcome(turn.exclusively(remove(), true));
    } catch (error) {
      failures.push(new HydrationError(key, 'write', 'clearAll could not remove it.', error));
    }
    const tabs = connectTabs(storage, key, () => {});
    tabs.tell();
    tabs.close();
  }
}

function* removeGroup(storage: BlocStorage, key: string, listed: string[], inUse: boolean): Steps {
  // Another tab may have written while this one waited for the lock.
  const later = (yield* readKeys(storage)).filter((at) => ownerOf(at) === key);
  const keys = [...new Set([...listed, ...later])];
  for (const at of yield* findOurs(storage, key, keys, inUse)) yield storage.removeItem(at);
}

function* findOurs(
  storage: BlocStorage,
  key: string,
  keys: string[],
  inUse: boolean,
): Steps<string[]> {
  const texts = new Map<string, string | undefined>();
  for (const at of keys) {
    try {
      const text: unknown = yield rawOf(storage).getItem(at);
      if (typeof text === 'string') texts.set(at, text);
    } catch (error) {
      // What cannot be read is known by its key alone. Only its size can rule out a foreign one.
      if (inUse || keys.some((other) => other !== key)) texts.set(at, undefined);
      else if ((error as HydrationError | undefined)?.problem !== 'limit') throw error;
    }
  }
  const copies = [...texts].filter(([at]) => KEPT.test(at)).map(([, text]) => text);
  return [...texts]
    .filter(
      ([at, text]) =>
        text === undefined ||
        KEPT.test(at) ||
        isOurs(text.replace(RAW_BYTES, '')) ||
        // A bloc has met this one at its key, and has kept it or would have.
        copies.includes(text) ||
        stranded.has(strandedId(at, text)),
    )
    .map(([at]) => at);
}
