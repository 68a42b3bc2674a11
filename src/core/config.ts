import type { BlocObserver } from './observer.js';
import type { Clock } from './clock.js';
import type { Transformer } from './events/transformer.js';

/** A store of texts, sync like `localStorage` or async like AsyncStorage. */
export interface BlocStorage {
  /** The text under `key`, or `null` or `undefined` if there is none. */
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  /** Stores the text. May return a promise. */
  setItem(key: string, value: string): unknown;
  /** Removes the entry. May return a promise. */
  removeItem(key: string): unknown;
  /** Every key in the store. Only `clearAll` needs it. One that is no string is passed over. */
  keys?(): Iterable<unknown> | PromiseLike<Iterable<unknown>>;
}

/** What a bloc is built with. It keeps these for life. */
export interface BlocConfig {
  /** Hears what the bloc does. */
  readonly observer?: BlocObserver | undefined;
  /** Used by each `on` and `task` that names none. Default: `concurrent()`. */
  readonly transformer?: Transformer | undefined;
  /** Used by each persisted bloc that names none. Default: `localStorage`. */
  readonly storage?: BlocStorage | undefined;
  /** `false` stops states from being frozen in development. */
  readonly freeze?: boolean | undefined;
  /** @internal */
  readonly clock?: Clock;
  /** @internal Set by a binding on what it builds, which may overlap with its predecessor. */
  readonly owned?: boolean;
}

let defaults: BlocConfig = {};
let overrides: BlocConfig | undefined;

/** The defaults with the overrides that are in force. */
export let activeConfig: BlocConfig = {};

export const currentConfig = (): BlocConfig => activeConfig;

function update(config: BlocConfig | undefined): void {
  overrides = config;
  activeConfig = overrides ? { ...defaults, ...overrides } : defaults;
}

export const currentOverrides = (): BlocConfig | undefined => overrides;

/** Runs `build` with exactly these overrides, whichever are in force outside. */
export function withOnly<Result>(config: BlocConfig | undefined, build: () => Result): Result {
  const outer = overrides;
  update(config);
  try {
    return build();
  } finally {
    update(outer);
  }
}

/** Sets the defaults for blocs built from now on. `undefined` resets a setting. */
export function configure(config: BlocConfig): void {
  defaults = { ...defaults, ...config };
  update(overrides);
}

/** Applies `config` to the blocs that `build` creates before it returns. Calls nest. */
export function withOverrides<Result>(config: BlocConfig, build: () => Result): Result {
  return withOnly({ ...overrides, ...config }, build);
}
