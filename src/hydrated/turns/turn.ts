import type { BlocStorage } from '../../core/config.js';
import { isThenable, type Steps } from '../steps.js';
import { readText, type Text } from '../storages/read.js';
import { identityOf, type Release, traitsOf } from '../storages/traits.js';
import { PATIENCE_MS, patiently } from './patience.js';
import { webLock, webLocks } from './web-lock.js';

/** Waits for a promise, unless the place is told to hurry first. */
export type Gate = (promise: Promise<unknown>) => unknown;

/** For each key, the turns that are about to write through an adapter that is not one of ours. */
const writers = /* @__PURE__ */ new Map<string, Set<Turn>>();

/** Whether a turn on this storage, with its lock, is sure to see every earlier write. */
export function isExclusive(storage: BlocStorage): boolean {
  const traits = traitsOf(storage);
  return !!(traits.isCoherent && (traits.lock || webLocks()));
}

/**
 * One piece of work on an entry, and what it has to wait for outside its own queue.
 *
 * Two adapter objects may or may not reach the same entries, and nothing tells which. So a turn
 * reads, and waits for an earlier one of another adapter, its rival, only if that found the same.
 */
export class Turn {
  /** Tells later turns what this one found at the key. `null` stands for anything. */
  found: (text: Text | null | false) => void = () => {};
  readonly #found: Promise<unknown> | undefined;
  readonly #over: Promise<void> | undefined;
  #end: (() => void) | undefined;
  readonly #since = Date.now();
  readonly #rivals: Turn[] = [];
  readonly #storage: BlocStorage;
  readonly #key: string;
  readonly #gate: Gate;

  constructor(storage: BlocStorage, key: string, gate: Gate, writes?: boolean) {
    this.#storage = storage;
    this.#key = key;
    this.#gate = gate;
    if (identityOf(storage).isSole) return;
    const turns = writers.get(key) ?? new Set();
    for (const turn of turns) {
      // One that hangs must not hold up every later one.
      if (this.#since - turn.#since > 10 * PATIENCE_MS) turns.delete(turn);
      else if (turn.#storage !== storage) this.#rivals.push(turn);
    }
    if (!writes) return;
    writers.set(key, turns.add(this));
    this.#found = new Promise((resolve) => (this.found = resolve));
    this.#over = new Promise((resolve) => (this.#end = resolve));
  }

  /** The work of rivals that was under way when this turn was made, and still is. */
  get rivals(): Promise<unknown> | undefined {
    const rivals = this.#rivals.filter((turn) => turn.#end);
    return rivals[0] && Promise.all(rivals.map((turn) => turn.#over as Promise<void>));
  }

  *awaitRivals(): Steps {
    const { rivals } = this;
    if (!rivals) return;
    let text: Text | null = null;
    try {
      text = yield* readText(this.#storage, this.#key);
    } catch {
      // The turn's own read reports it.
    }
    const race = async () => {
      for (const rival of this.#rivals) {
        const theirs = await rival.#found;
        if (theirs === text || theirs === null || text === null) return rivals;
      }
      this.found(text);
    };
    yield this.#gate(patiently(race()));
  }

  /** Runs steps after the rivals and under the storage's own lock, or else a Web Lock if asked. */
  *exclusively<Result>(steps: Steps<Result>, amongTabs?: boolean): Steps<Result> {
    yield* this.awaitRivals();
    const traits = traitsOf(this.#storage);
    const locks = amongTabs && webLocks();
    const lock = traits.lock?.(this.#key) ?? (locks && webLock(locks, this.#key, traits));
    let release = lock as Release | undefined | false;
    if (isThenable(lock)) {
      release = (yield traits.lock ? lock : this.#gate(lock)) as Release | undefined;
      if (!release) void lock.then((late) => late());
    }
    try {
      return yield* steps;
    } finally {
      if (release) release();
    }
  }

  end(): void {
    this.found(false);
    this.#end?.();
    this.#end = undefined;
    this.#rivals.length = 0;
    const turns = writers.get(this.#key);
    if (turns?.delete(this) && turns.size === 0) writers.delete(this.#key);
  }
}
