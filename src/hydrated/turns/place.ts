import type { BlocStorage } from '../../core/config.js';
import { drive, type Steps } from '../steps.js';
import type { Text } from '../storages/read.js';
import { identityOf } from '../storages/traits.js';
import type { Tenancy } from '../tenancy.js';
import { Turn } from './turn.js';

/** The places of one storage. While `barrier` is set, a new one starts by waiting for it. */
interface Site {
  readonly places: Map<string, Place>;
  barrier?: Promise<unknown> | undefined;
}

interface Link {
  deref(): Place | undefined;
}

const sites = /* @__PURE__ */ new WeakMap<BlocStorage, Site>();

/** By key, the places whose storage may reach the entries of another. Weak, as some never close. */
export const adapted = /* @__PURE__ */ new Map<string, Set<Link>>();

export function siteOf(storage: BlocStorage): Site {
  const site = sites.get(storage) ?? { places: new Map() };
  sites.set(storage, site);
  return site;
}

/** The places that have this key in an adapter that is not one of ours. */
export function adaptedPlaces(key: string): Place[] {
  const links = adapted.get(key) ?? new Set();
  return [...links].flatMap((link) => link.deref() ?? (links.delete(link), []));
}

/** One key of one storage object: the blocs that use it, and the queue of all work on it. */
export class Place {
  readonly tenants = new Set<Tenancy>();
  /** Set by `preload`: the text that was last known to be here. It may be out of date. */
  preloaded: [Text] | undefined;
  readonly storage: BlocStorage;
  readonly key: string;
  /** Its place in `adapted`, if it has one. */
  readonly #link: Link | undefined;
  readonly #queue: (() => void)[] = [];
  #pace: 'idle' | 'busy' | 'draining' = 'idle';
  /** Ends the wait of the turn that stands at a gate. */
  #open: (() => void) | undefined;
  #hurries = false;

  private constructor(storage: BlocStorage, key: string) {
    this.storage = storage;
    this.key = key;
    if (identityOf(storage).isSole) return;
    this.#link = typeof WeakRef !== 'undefined' ? new WeakRef(this) : { deref: () => this };
    adapted.set(key, (adapted.get(key) ?? new Set()).add(this.#link));
  }

  static of(storage: BlocStorage, key: string): Place {
    const { places, barrier } = siteOf(storage);
    let place = places.get(key);
    if (place) return place;
    places.set(key, (place = new Place(storage, key)));
    if (barrier) {
      void place.run(function* () {
        yield barrier;
      });
    }
    return place;
  }

  /** This place, and those that may be the same entry through another adapter. */
  get kin(): Place[] {
    return this.#link ? adaptedPlaces(this.key) : [this];
  }

  /** Runs work after all that is queued here: at once, if nothing is. */
  run<Result>(work: (turn: Turn) => Steps<Result>, writes?: boolean): Promise<Result> {
    const turn = new Turn(this.storage, this.key, this.#gate, writes);
    return new Promise((resolve, reject) => {
      const end = (settle: (outcome: Result) => void) => (outcome: unknown) => {
        settle(outcome as Result);
        turn.end();
        this.#queue.shift();
        if (this.#pace === 'busy') this.#drain();
      };
      this.#queue.push(() => drive(work(turn), end(resolve), end(reject)));
      if (this.#pace === 'idle') this.#drain();
    });
  }

  /** Does what is queued without waiting for a lock, as a page that is going away has to. */
  hurry(): void {
    this.#hurries = true;
    this.#open?.();
    this.#hurries = false;
  }

  #drain(): void {
    this.#pace = 'draining';
    for (let next; (next = this.#queue[0]);) {
      next();
      if (this.#queue[0] !== next) continue;
      this.#pace = 'busy';
      return;
    }
    this.#pace = 'idle';
    if (this.tenants.size > 0 || this.preloaded) return;
    siteOf(this.storage).places.delete(this.key);
    const links = adapted.get(this.key);
    if (links?.delete(this.#link as Link) && links.size === 0) adapted.delete(this.key);
  }

  readonly #gate = (promise: Promise<unknown>): unknown =>
    !this.#hurries && {
      then: (resume: (result: unknown) => void) => {
        const open = (result?: unknown) => {
          if (this.#open !== open) return;
          this.#open = undefined;
          resume(result);
        };
        void promise.then((this.#open = open));
      },
    };
}
