import type { AnyBloc } from '../core/observer.js';
import { isObject } from '../core/state/equality.js';
import { preview } from '../inspect/preview.js';
import type { Redact } from '../inspect/redact.js';
import { type Json, type Weighed, weighedSnapshot } from '../inspect/snapshot.js';
import { revive } from './revive.js';

/** In characters. The extension turns the whole tree into text for every action. */
const LARGE = 20_000;

export interface Settings {
  readonly redact: Redact | undefined;
  readonly maxAge: number;
}

/** The step that holds the state in full, if this stands in for a large one that did not change. */
export const unchangedSince = (json: unknown): unknown =>
  isObject(json) && json.$type === 'Unchanged' ? json.since : undefined;

/** One bloc's part of the tree. */
export class Branch {
  /** Unset once it is closed, so that the history does not keep it in memory. */
  bloc: AnyBloc | undefined;
  readonly name: string;
  /** What the constructor was given. */
  readonly initial: unknown;
  /** What the bloc began with, which may have been restored. */
  first: unknown;
  readonly #settings: Settings;
  readonly #classes = new Map<string, object>();
  readonly #cache = new WeakMap<object, Weighed>();
  #sent: { state: unknown; json: Json; standIn: Json | undefined; age: number } | undefined;

  constructor(bloc: AnyBloc, name: string, settings: Settings) {
    this.bloc = bloc;
    this.name = name;
    this.initial = this.first = bloc.state;
    this.#settings = settings;
  }

  /** Whether the last step had a stand-in for the state, which the monitor cannot compare with. */
  get wasLeftOut(): boolean {
    return !!this.#sent?.standIn && this.#sent.age > 0;
  }

  /** What the tree of this step shows. A large state is sent when it changes, and not in between. */
  show(state: unknown, step: string): Json {
    const { redact, maxAge } = this.#settings;
    const sent = this.#sent;
    if (sent && Object.is(sent.state, state)) {
      if (!sent.standIn) return sent.json;
      // Again before the monitor forgets the last full copy, so that an export always has one.
      if (++sent.age < maxAge - 1) return sent.standIn;
    }
    const { json, weight } = weighedSnapshot(state, {
      redact,
      cache: this.#cache,
      onClass: (name, prototype) => this.#classes.set(name, prototype),
    });
    const standIn =
      weight > LARGE
        ? { $type: 'Unchanged', since: step, preview: preview(state, redact) }
        : undefined;
    this.#sent = { state, json, standIn, age: 0 };
    return json;
  }

  /** An event often carries a part of the state, which is then copied once for both. */
  copy(details: object): Json {
    const cache = this.#cache;
    // It adds nothing to the cache: an app may change an event's objects and send them again.
    const known = { get: (value: object) => cache.get(value), set: () => undefined };
    return weighedSnapshot(details, { redact: this.#settings.redact, cache: known }).json;
  }

  /** The monitor has another history now. */
  forgetSent(): void {
    this.#sent = undefined;
  }

  revive(json: unknown): unknown {
    return revive(json, this.#classes);
  }
}
