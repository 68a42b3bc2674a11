import { isObject } from '../core/state/equality.js';
import { type Json, type Redact, snapshot } from '../inspect/snapshot.js';

/**
 * Turns one bloc's states into JSON for the extension, and that JSON back into states. Recent states
 * come back as the very same objects. Imported ones are rebuilt.
 */
export class StateArchive {
  readonly #recent = new Map<string, unknown>();
  readonly #classes = new Map<string, object>();
  readonly #size: number;
  readonly #redact: Redact | undefined;
  #last: { state: unknown; json: Json } | undefined;

  constructor(size: number, redact: Redact | undefined) {
    this.#size = size;
    this.#redact = redact;
  }

  store(state: unknown): Json {
    if (this.#last && Object.is(this.#last.state, state)) return this.#last.json;
    const json = snapshot(state, {
      redact: this.#redact,
      onClass: (name, link) => this.#classes.set(name, link),
    });
    const text = JSON.stringify(json);
    this.#recent.delete(text);
    this.#recent.set(text, state);
    // The first state stays, for a rollback to it.
    const [, oldest] = this.#recent.keys();
    if (this.#recent.size > this.#size + 1) this.#recent.delete(oldest as string);
    this.#last = { state, json };
    return json;
  }

  restore(json: unknown): unknown {
    const text = JSON.stringify(json);
    return this.#recent.has(text) ? this.#recent.get(text) : this.#revive(json);
  }

  readonly #revive = (json: unknown): unknown => {
    if (Array.isArray(json)) return json.map(this.#revive);
    if (!isObject(json)) return json;
    const { $type: type, value } = json;
    if (typeof type !== 'string') return this.#reviveFields(json);
    if (type === 'number') return Number(value);
    if (type === 'bigint') return BigInt(value as string);
    if (type === 'Date') return new Date((value as string | null) ?? NaN);
    if (type === 'Set') return new Set(this.#revive(value) as unknown[]);
    if (type === 'Map') return new Map(this.#revive(value) as [unknown, unknown][]);
    if (!isObject(value)) return undefined;
    return Object.setPrototypeOf(
      this.#reviveFields(value),
      this.#classes.get(type) ?? Object.prototype,
    );
  };

  #reviveFields(fields: object): object {
    return Object.fromEntries(
      Object.entries(fields).map(([key, value]) => [key, this.#revive(value)]),
    );
  }
}
