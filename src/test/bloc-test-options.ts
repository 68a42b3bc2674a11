import type { AnyBloc } from '../core/observer.js';
import type { EffectSource } from '../core/state/source.js';

/** The effects that a bloc sends. */
export type EffectOf<Bloc> = Bloc extends EffectSource<infer Effect> ? Effect : never;

/** The events that a Bloc takes. */
export type EventOfBloc<Bloc> = Bloc extends { add(event: infer Event): void }
  ? // While TypeScript has not inferred the bloc yet, any event must do.
    [Event] extends [never]
    ? unknown
    : Event
  : never;

/** A list, or a function that gives one. The runner's asymmetric matchers work at any depth. */
export type Expected<Item> =
  readonly Item[] | (() => readonly Item[] | PromiseLike<readonly Item[]>);

type Literals = '' | 0 | true | readonly Literals[] | { readonly [key: string]: Literals };

/**
 * Nothing, once the bloc is known. Before that, it keeps TypeScript from widening `'done'` to
 * `string` in what a function returns.
 */
type KeepLiterals<Bloc> = [Bloc] extends [never] ? Literals : never;

/** The parts of one `blocTest`, in the order they run. */
export interface BlocTestOptions<Bloc extends AnyBloc> {
  /** Runs first. Under `node:test` it gets the test's context: `(t: TestContext) => …`. */
  setUp?: (...context: never[]) => unknown;
  /** Makes the bloc under test. */
  build: () => Bloc;
  /** The state to start from. It is not one of the expected states. */
  seed?: NoInfer<Bloc['state'] | (() => Bloc['state'])>;
  /** Adds events or calls methods. A returned promise is awaited. */
  act?: (bloc: NoInfer<Bloc>) => unknown;
  /** Milliseconds to wait after `act`, for work that `idle()` cannot see or an endless source. */
  wait?: number;
  /** How many of the first states to leave out. */
  skip?: number;
  /** Every state emitted after `build` and `seed`. */
  expect?: NoInfer<Expected<Bloc['state'] | KeepLiterals<Bloc>>>;
  /** Every error, as a value, a matcher or an error class. Without it, any error fails the test. */
  errors?: Expected<unknown>;
  /** Every one-shot effect. */
  effects?: NoInfer<Expected<EffectOf<Bloc> | KeepLiterals<Bloc>>>;
  /** Further checks, once the bloc is closed. */
  verify?: (bloc: NoInfer<Bloc>) => unknown;
  /** Runs last, whatever happened. */
  tearDown?: () => unknown;
  /**
   * Real milliseconds after which a bloc that is still busy fails the test. Default: 4000. The
   * runner's own limit is set above it.
   */
  timeout?: number;
}
