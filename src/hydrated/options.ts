import type { BlocStorage } from '../core/config.js';

/** A validator from Zod, Valibot, ArkType or any other Standard Schema library. */
export interface StandardSchema {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
  };
}

export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?:
    | readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[]
    | undefined;
}

/** Turns one version's stored value into the next one's. Annotate the parameter as you like. */
export type Migration = { step(stored: unknown): unknown }['step'];

/** How a bloc is persisted. Reading runs `migrate`, then `schema`, then `fromJson`. */
export interface HydrateOptions<State> {
  /** The entry's name in the storage. Class names do not survive minifying, so it is required. */
  readonly key: string;
  /** Raise it, and add a `migrate` step, when the stored shape changes. Default: 1. */
  readonly version?: number | undefined;
  /** One step for each version, under the number of the version that it produces. */
  readonly migrate?: Readonly<Record<number, Migration>> | undefined;
  /** Checks the stored value. Without one, any value that can be decoded is accepted. */
  readonly schema?: StandardSchema | undefined;
  /**
   * Stores and syncs only these fields. The others, and one that the entry lacks, keep the value
   * that they have in the bloc. Not together with `toJson` or `fromJson`.
   */
  readonly pick?: readonly (State extends unknown ? keyof State & string : never)[] | undefined;
  /** Asked for each new state. False leaves the last stored state in place. */
  shouldStore?(state: State): boolean;
  /** An entry whose last stored change is more milliseconds ago is removed, not restored. */
  readonly maxAge?: number | undefined;
  /**
   * Turns an entry that blocwork did not write, such as zustand's, into a value at version 1. The
   * original is kept aside before it is replaced.
   */
  adopt?(text: string): unknown;
  /** Converts what is stored. Date, Map, Set and BigInt need no conversion. */
  toJson?(state: State): unknown;
  /** Rebuilds the state from what `toJson` returned. */
  fromJson?(stored: unknown): State;
  /** Default: the configured storage, else `localStorage`. */
  readonly storage?: BlocStorage | undefined;
  /** Keeps the state the same in all tabs. */
  readonly sync?: boolean | undefined;
  /**
   * Joins two states that were made without knowledge of each other: the stored one and one emitted
   * before it was read, or those of two tabs. Without it one wins and the other is kept aside.
   */
  merge?(earlier: State, later: State): State;
}

/** Controls a bloc's persistence. */
export interface Persistence {
  /** Resolves once the first read is over, whether or not it found a state. */
  readonly hydrated: Promise<void>;
  /** Resolves once the current state is stored. Rejects with a `HydrationError` if it is not. */
  flush(): Promise<void>;
  /**
   * Removes the stored entry. The state stays, and the next change is stored again. With `sync`,
   * the other tabs return to their initial state.
   */
  clear(): Promise<void>;
}
