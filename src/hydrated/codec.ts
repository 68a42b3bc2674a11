import type { VectorClock } from './clock.js';
import { decodeValue, encodeValue, FORMAT, seal, unseal } from './envelope.js';
import { HydrationError } from './error.js';
import type { HydrateOptions } from './options.js';
import { type Steps, wait } from './steps.js';

/** A state together with its stored form. */
export interface Entry<State> {
  readonly state: State;
  readonly text: string;
  readonly clock: VectorClock;
}

/** Turns one bloc's states into entries and back, by its options. */
export class Codec<State> {
  readonly #options: HydrateOptions<State>;
  readonly #version: number;

  constructor(options: HydrateOptions<State>) {
    this.#options = options;
    this.#version = options.version ?? 1;
  }

  encode(state: State, clock?: VectorClock): Entry<State> {
    const text = seal(this.#options.key, this.#version, this.#body(state), clock);
    return { state, text, clock: clock ?? {} };
  }

  /** Whether two states are stored alike. */
  same(a: State, b: State): boolean {
    return this.#body(a) === this.#body(b);
  }

  *decode(text: string): Steps<Entry<State>> {
    const options = this.#options;
    const { key, schema } = options;
    const envelope = unseal(key, text);
    if (envelope.blocwork > FORMAT || envelope.version > this.#version) {
      const which =
        envelope.blocwork > FORMAT
          ? `blocwork (format ${envelope.blocwork})`
          : `the app (version ${envelope.version}; this is ${this.#version})`;
      throw new HydrationError(key, 'newer', `it was written by a newer version of ${which}.`);
    }
    let value = this.#migrate(decodeValue(key, envelope.state), envelope.version);
    try {
      const result = schema && (yield* wait(schema['~standard'].validate(value)));
      if (result?.issues) {
        const [{ path = [], message } = { message: 'rejected' }] = result.issues;
        const where = path.map((part) => String(typeof part === 'object' ? part.key : part));
        throw new TypeError(`${['state', ...where].join('.')}: ${message}`, {
          cause: result.issues,
        });
      }
      if (result) value = result.value;
      const state = options.fromJson ? options.fromJson(value) : (value as State);
      return { state, text, clock: envelope.clock ?? {} };
    } catch (error) {
      const fix = 'If its shape has changed, raise version and add a migrate step.';
      throw new HydrationError(key, 'invalid', `schema or fromJson refused it. ${fix}`, error);
    }
  }

  #migrate(value: unknown, from: number): unknown {
    const { key, migrate } = this.#options;
    for (let version = from + 1; version <= this.#version; version++) {
      const step = migrate?.[version];
      if (!step) {
        const fix = `Add migrate: { ${version}: (old) => … }.`;
        throw new HydrationError(
          key,
          'migration',
          `there is no step to version ${version}. ${fix}`,
        );
      }
      try {
        value = step(value);
        if (value === undefined || value instanceof Promise) {
          throw new TypeError('a step must return the new value, synchronously');
        }
      } catch (error) {
        throw new HydrationError(key, 'migration', `the step to version ${version} failed.`, error);
      }
    }
    return value;
  }

  #body(state: State): string {
    const options = this.#options;
    try {
      return encodeValue(options.key, options.toJson ? options.toJson(state) : state);
    } catch (error) {
      if (error instanceof HydrationError) throw error;
      throw new HydrationError(
        options.key,
        'unserializable',
        'it could not be encoded. Check toJson.',
        error,
      );
    }
  }
}
