import type { AnyBloc } from '../../core/observer.js';
import type { Subscribable } from '../../core/state/source.js';
import type { EventOfBloc } from '../bloc-test-options.js';
import type { MockCall } from '../mocks.js';

/** Wraps a fake so that `findRaces` decides when each call reaches it, and when the answer arrives. */
export type Defer = <Args extends unknown[], Result>(
  name: string,
  answer: (...args: Args) => Result,
) => (...args: Args) => Promise<Awaited<Result>>;

/** An async iterable and an Observable. Each reader gets all values, and then the end. */
export interface DeferredStream<Value> extends AsyncIterable<Value>, Subscribable<Value> {}

/** What `build` gets: `defer`, with `defer.stream`. */
export interface RaceDefer extends Defer {
  /** A stream of these values. `findRaces` decides when each arrives. */
  stream<Value>(name: string, values: Iterable<Value>): DeferredStream<Value>;
  /** A function that returns a stream. The fake lists the values when a reader reaches it. */
  stream<Args extends unknown[], Value>(
    name: string,
    values: (...args: Args) => Iterable<Value>,
  ): (...args: Args) => DeferredStream<Value>;
}

/** The state of a bloc, or the states of the blocs in a record. */
export type RaceState<Built> = Built extends AnyBloc
  ? Built['state']
  : // While TypeScript has not inferred what is built yet, any typed invariant must do.
    [keyof Built] extends [never]
    ? never
    : {
        readonly [Key in keyof Built as Built[Key] extends AnyBloc ? Key : never]: RaceState<
          Built[Key]
        >;
      };

/** An event for a Bloc, or a function that acts on what `build` returned. It is not awaited. */
export type RaceEvent<Built> =
  | ((built: Built) => unknown)
  | EventOfBloc<Built>
  // While TypeScript has not inferred what is built yet, any event must do.
  | ([keyof Built] extends [never] ? unknown : never);

/** What has happened so far in one order. */
export interface RaceContext<Bloc> {
  /** What `build` returned. */
  readonly bloc: Bloc;
  /** The entries of `events` that have been added or called. */
  readonly events: readonly ([EventOfBloc<Bloc>] extends [never]
    ? (built: Bloc) => unknown
    : EventOfBloc<Bloc>)[];
  /** The calls to deferred functions that have been made. */
  readonly calls: readonly MockCall[];
  /** True for the last check, when every event is added and every call has answered. */
  readonly settled: boolean;
}

/** What `findRaces` explores. */
export interface FindRacesOptions<Bloc extends object> {
  /** Makes a fresh Bloc, Cubit or record of them, with all async dependencies wrapped in `defer`. */
  build: (defer: RaceDefer) => Bloc;
  /** These happen in this order, each at any moment. */
  events: NoInfer<readonly RaceEvent<Bloc>[]>;
  /**
   * Must neither return false nor throw. It is checked on each state, after each step and at the
   * end. Default: the final state is one that the events give one at a time.
   */
  invariant?: (state: NoInfer<RaceState<Bloc>>, context: NoInfer<RaceContext<Bloc>>) => unknown;
  /**
   * `true` lets each call also reject, without reaching its fake. A function gives the error for a
   * call, or nothing if that call cannot fail.
   */
  failures?: boolean | ((call: MockCall) => unknown);
  /** Makes a pass a proof for these events: it tries every order, or rejects and says why not. */
  exhaustive?: boolean;
  /**
   * How many orders to try. Default: all if there are up to 2,000, else 200. With `exhaustive` it
   * can raise the limit of 100,000, and the 5,000 up to which no order is skipped.
   */
  runs?: number;
  /** Repeats an earlier search exactly. */
  seed?: number;
  /** Stops the search, which rejects with its reason. Pass the test's own, for when it times out. */
  signal?: AbortSignal;
}
