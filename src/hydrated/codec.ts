import { isObject } from '../core/state/equality.js';
import { HydrationError, type HydrationProblem } from './error.js';
import { bodyEncoder, decodeBody, flatBody } from './format/body.js';
import { bodyOf, FORMAT, type Header, headerOf, isOurs, seal, unseal } from './format/envelope.js';
import type { Envelope } from './format/envelope.js';
import { MAX_LENGTH } from './format/limits.js';
import type { HydrateOptions, SchemaResult } from './options.js';
import { isThenable, type Steps, wait } from './steps.js';

/** A state and, once it is known, the part of an entry that holds it. */
export interface Version<State> {
  readonly state: State;
  body?: string | undefined;
  /** The whole entry, if its header is to hold nothing but the version. */
  bare?: string;
}

/** A state together with its stored form. */
export interface Entry<State> extends Version<State> {
  readonly text: string;
  readonly header: Header;
  /** It was migrated or adopted, or lacks a time, so it is to be written back. */
  readonly isOutdated?: boolean;
}

/** A text whose header has been read. */
export type Opened = Envelope & { readonly isAdopted?: true };

export function describeIssue({ issues }: SchemaResult): string {
  const { path = [], message = 'rejected' } = issues?.[0] ?? {};
  const where = path.map((part) => String(typeof part === 'object' ? part.key : part));
  return `${['state', ...where].join('.')}: ${message}`;
}

/** Turns one bloc's states into entries and back, by its options. */
export class Codec<State> {
  readonly version: number;
  /** Whether a state can change while what is stored of it does not. */
  readonly isPartial: boolean;
  readonly #options: HydrateOptions<State>;
  readonly #encode: (value: unknown) => string;
  readonly #current: () => State;
  readonly #report: (error: unknown) => void;

  constructor(
    options: HydrateOptions<State>,
    current: () => State,
    report: (error: unknown) => void,
  ) {
    this.version = options.version ?? 1;
    this.isPartial = !!(options.pick || options.toJson);
    this.#options = options;
    this.#encode = bodyEncoder(options.key);
    this.#current = current;
    this.#report = report;
  }

  /** Runs one of the user's callbacks. None may be async, but the rejection of one is reported. */
  call<Result>(problem: HydrationProblem, what: string, callback: () => Result): Result {
    try {
      const result = callback();
      if (!isThenable(result)) return result;
      result.then(undefined, this.#report);
      throw new TypeError('it must return its result, not a promise');
    } catch (error) {
      if (error instanceof HydrationError) throw error;
      throw new HydrationError(this.#options.key, problem, `${what} failed.`, error);
    }
  }

  /** With `pick`, the bloc's state with the picked fields that `value` has. */
  overlay(value: State): State {
    if (!this.#options.pick) return value;
    const current = this.#current();
    const copy = Object.create(Object.getPrototypeOf(current) as object) as object;
    return Object.assign(copy, current, this.#picked(value));
  }

  /** What is stored of a state. */
  valueOf(state: State): unknown {
    const options = this.#options;
    if (options.pick) return this.#picked(state);
    if (!options.toJson) return state;
    return this.call('unserializable', 'toJson', () => options.toJson?.(state));
  }

  /** The body, or nothing if the state cannot be encoded: its write reports that. */
  tryBody(version: Version<State>): string | undefined {
    try {
      return this.#body(version);
    } catch {
      return undefined;
    }
  }

  /** `isFlat` takes the form that is shortest for a state that repeats itself. */
  encode(version: Version<State>, header: Omit<Header, 'version'>, isFlat?: boolean): Entry<State> {
    const { key } = this.#options;
    const { state } = version;
    const body = this.#body(version);
    const full = { ...header, version: this.version };
    const isBare = !isFlat && Object.values(header).every((field) => field === undefined);
    const text =
      (isBare && version.bare) ||
      seal(key, full, isFlat ? flatBody(key, this.valueOf(state)) : body);
    return { state, body, text, header: full };
  }

  open(text: string): Opened {
    const options = this.#options;
    // A text that starts with NUL stands for a file that could not be read.
    if (!options.adopt || !/^[^\0]/.test(text) || text.length > MAX_LENGTH || isOurs(text)) {
      return unseal(options.key, text);
    }
    const state = this.#step('adopt', () => options.adopt?.(text));
    return { blocwork: FORMAT, version: Math.min(1, this.version), state, isAdopted: true };
  }

  *decode(text: string, opened: Opened): Steps<Entry<State>> {
    const options = this.#options;
    const { key, schema } = options;
    const header = headerOf(opened);
    if (header.version > this.version) {
      const which = `the app (version ${header.version}; this is ${this.version})`;
      throw new HydrationError(key, 'newer', `it was written by a newer version of ${which}.`);
    }
    let value = opened.isAdopted ? opened.state : decodeBody(key, opened);
    for (let version = header.version; version++ < this.version;) {
      const step = options.migrate?.[version];
      if (!step)
        throw new HydrationError(key, 'migration', `there is no step to version ${version}.`);
      value = this.#step(`the step to version ${version}`, () => step(value));
    }
    try {
      value = this.overlay(value as State);
      const result = schema && (yield* wait(schema['~standard'].validate(value)));
      if (result?.issues) throw new TypeError(describeIssue(result), { cause: result.issues });
      if (result) value = result.value;
      // Refuses a schema that leaves nothing to pick from.
      this.overlay(value as State);
    } catch (error) {
      throw new HydrationError(key, 'invalid', 'its shape was refused.', error);
    }
    const state = options.fromJson
      ? this.call('invalid', 'fromJson', () => options.fromJson?.(value) as State)
      : (value as State);
    const isOutdated =
      opened.isAdopted ?? (header.version < this.version || (!!options.maxAge && !header.time));
    // Taken now and not when it is needed, by when the state may have been mutated.
    let body = isOutdated || (options.sync && this.isPartial) ? undefined : bodyOf(text, header);
    if (options.sync || this.isPartial || isOutdated) body ??= this.tryBody({ state });
    return { state, body, text, header, isOutdated };
  }

  #step(what: string, step: () => unknown): unknown {
    return this.call('migration', what, () => {
      const value = step();
      if (value === undefined) throw new TypeError('it must return the new value');
      return value;
    });
  }

  #picked(value: unknown): object {
    if (!isObject(value) || Array.isArray(value)) throw new TypeError('pick needs an object');
    const names = (this.#options.pick as readonly string[]).filter((name) => name in value);
    return Object.fromEntries(names.map((name) => [name, value[name]]));
  }

  #body(version: Version<State>): string {
    return (version.body ??= this.call('unserializable', 'encoding it', () => {
      // As a slice of the entry, the body can be compared without the engine copying it first.
      const header = { version: this.version };
      version.bare = seal(this.#options.key, header, this.#encode(this.valueOf(version.state)));
      return bodyOf(version.bare, header) as string;
    }));
  }
}
