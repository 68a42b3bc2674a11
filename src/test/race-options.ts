import type { AnyBloc } from '../core/observer.js';
import type { EventOfBloc } from './bloc-test-options.js';
import type { MockCall } from './mocks.js';

/** Wraps a fake dependency so that `findRaces` decides when each call to it answers. */
export type Defer = <Args extends unknown[], Result>(
  name: string,
  answer: (...args: Args) => Result,
) => (...args: Args) => Promise<Awaited<Result>>;

/** What has happened so far in one order. */
export interface RaceContext<Bloc> {
  readonly bloc: Bloc;
  /** The events that have been added. */
  readonly events: readonly EventOfBloc<Bloc>[];
  /** The calls to deferred functions that have been made. */
  readonly calls: readonly MockCall[];
  /** True for the last check, when every event is added and every call has answered. */
  readonly settled: boolean;
}

/** What `findRaces` explores. */
export interface FindRacesOptions<Bloc extends AnyBloc> {
  /** Makes a fresh Bloc, with its async dependencies wrapped in `defer`. */
  build: (defer: Defer) => Bloc;
  /** Some or all of these are added, always in this order. */
  events: NoInfer<readonly EventOfBloc<Bloc>[]>;
  /** Must neither return false nor throw. It is checked on each state, after each step and at the end. */
  invariant: (state: NoInfer<Bloc['state']>, context: NoInfer<RaceContext<Bloc>>) => unknown;
  /** How many orders to try. Default: 200. */
  runs?: number;
  /** Repeats an earlier search exactly. */
  seed?: number;
}
