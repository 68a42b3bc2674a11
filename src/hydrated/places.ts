import type { BlocStorage } from '../core/config.js';
import { drive, type Steps } from './steps.js';

const places = new WeakMap<BlocStorage, Map<string, Place>>();

/** One key of one storage. It outlives a bloc, so that a new one reads what the last one wrote. */
export class Place {
  /** The open blocs that are persisted here. */
  readonly users = new Set<{ readonly syncs: boolean; flush(): unknown }>();
  /** Set by `preload`, and kept current afterwards. */
  preloaded: { text: string | undefined } | undefined;
  readonly #forget: () => void;
  #tail: Promise<unknown> = Promise.resolve();
  #pending = 0;

  private constructor(forget: () => void) {
    this.#forget = forget;
  }

  static of(storage: BlocStorage, key: string): Place {
    const byKey = places.get(storage) ?? new Map<string, Place>();
    const place = byKey.get(key) ?? new Place(() => byKey.get(key) === place && byKey.delete(key));
    places.set(storage, byKey.set(key, place));
    return place;
  }

  /** Runs the steps after all earlier ones: at once, if there are none. */
  enqueue<Result>(steps: Steps<Result>): Promise<Result> {
    const counted = this.#count(steps);
    let finished!: () => void;
    const before = this.#tail;
    this.#tail = new Promise<void>((resolve) => (finished = resolve));
    const result =
      this.#pending++ === 0
        ? new Promise<Result>((resolve) => resolve(drive(counted)))
        : before.then(() => drive(counted));
    result.then(finished, finished);
    return result;
  }

  *#count<Result>(steps: Steps<Result>): Steps<Result> {
    try {
      return yield* steps;
    } finally {
      this.#pending--;
      if (this.#pending === 0 && this.users.size === 0 && !this.preloaded) this.#forget();
    }
  }
}
