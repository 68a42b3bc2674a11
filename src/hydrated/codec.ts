import { HydrationError, type HydrationProblem } from './error.js';
import { bodyEncoder, decodeBody, flatBody } from './format/body.js';
import { bodyOf, FORMAT, type Header, headerOf, isOurs, seal, unseal } from './format/envelope.js';
import type { Envelope } from './format/envelope.js';
import { MAX_LENGTH } from './format/limits.js';
import type { HydrateOptions, SchemaResult } from './options.js';
import { fieldsOf, overlay } from './pick.js';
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
  /** It holds fields that this bloc does not pick, and so would not write again. */
  readonly isWider?: boolean;
}

/** A text whose header has been read. */
export type Opened = Envelope & { readonly isAdopted?: true };

type Issue = NonNullable<SchemaResult['issues']>[number];

const pathOf = ({ path = [] }: Partial<Issue> = {}): string[] =>
  path.map((part) => String(typeof part === 'object' ? part.key : part));

/** Turns one bloc's states into entries and back, by its options. */
export class Codec<State> {
  readonly version: number;
  /** Whether a state can change while what is stored of it does not. */
  readonly isPartial: boolean;
  readonly #options: HydrateOptions<State>;
  readonly #encode: (value: unknown) => string;
  readonly #current: () => State;
  readonly #initial: State;
  readonly #pick: readonly string[] | undefined;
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
    this.#initial = current();
    this.#pick = options.pick;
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

  /** With `pick`, the bloc's state with the picked fields as they are in `state`. */
  overlay(state: State, under = this.#current()): State {
    return this.#pick ? overlay(under, this.#pick, () => state) : state;
  }

  /** What the schema is asked about for a state. */
  valueOf(state: State): unknown {
    const options = this.#options;
    if (!options.toJson) return state;
    return this.call('unserializable', 'toJson', () => options.toJson?.(state));
  }

  /** What the schema makes of a value. A field that is not picked cannot make it refuse. */
  *validate(value: unknown): Steps<unknown> {
    const schema = this.#options.schema?.['~standard'];
    const pick = this.#pick;
    if (!schema) return value;
    let result = yield* wait(schema.validate(value));
    if (pick && result.issues) {
      result = yield* wait(schema.validate(this.overlay(value as State, this.#initial)));
    }
    const { issues } = result;
    if (!issues) return result.value;
    const issue = issues.find((each) =>
      pathOf(each).every((name, n) => n || !pick || pick.includes(name)),
    );
    if (!issue && issues[0]) return value;
    const where = ['state', ...pathOf(issue)].join('.');
    throw new TypeError(`${where}: ${issue?.message ?? 'rejected'}`, { cause: issues });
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
      seal(key, full, isFlat ? this.#write(state, (value) => flatBody(key, value)) : body);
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
    const { key } = options;
    const pick = this.#pick;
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
    let isWider = false;
    try {
      if (pick) {
        const [stored, current] = [fieldsOf(value), this.#current()];
        // A migration drops fields on purpose.
        isWider =
          header.version === this.version &&
          Object.keys(stored).some((name) => !pick.includes(name));
        const laid = overlay(current, pick, (name) =>
          name in stored ? stored : opened.absent?.includes(name) ? this.#initial : current,
        );
        const parsed = fieldsOf(yield* this.validate(laid));
        value = overlay(laid, pick, (name) => (name in parsed ? parsed : laid));
      } else value = yield* this.validate(value);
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
    return { state, body, text, header, isOutdated, isWider };
  }

  #step(what: string, step: () => unknown): unknown {
    return this.call('migration', what, () => {
      const value = step();
      if (value === undefined) throw new TypeError('it must return the new value');
      return value;
    });
  }

  #write(state: State, encode: (value: unknown) => string): string {
    const pick = this.#pick;
    if (!pick) return encode(this.valueOf(state));
    const fields = fieldsOf(state);
    // A removed field that the initial state has is stored as `undefined`, or that value would return.
    const absent = pick.filter((name) => !(name in fields || name in (this.#initial as object)));
    const present = pick.filter((name) => !absent.includes(name));
    const body = encode(Object.fromEntries(present.map((name) => [name, fields[name]])));
    return absent.length > 0 ? `${body},"absent":${JSON.stringify(absent)}` : body;
  }

  #body(version: Version<State>): string {
    return (version.body ??= this.call('unserializable', 'encoding it', () => {
      // As a slice of the entry, the body can be compared without the engine copying it first.
      const header = { version: this.version };
      version.bare = seal(this.#options.key, header, this.#write(version.state, this.#encode));
      return bodyOf(version.bare, header) as string;
    }));
  }
}
