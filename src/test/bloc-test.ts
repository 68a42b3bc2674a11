import { checkOptions } from '../core/check-options.js';
import { COMMIT } from '../core/internal.js';
import type { AnyBloc } from '../core/observer.js';
import { isObject } from '../core/state/equality.js';
import { align } from './align.js';
import type { BlocTestOptions, Expected } from './bloc-test-options.js';
import { isBloc, observeBuild } from './build-observed.js';
import { Pace } from './pace.js';
import { assertEqual, currentRunner, declareTest, type TestRunner } from './runner.js';
import { closeQuietly, settle } from './settle.js';
import { isFailedAssertion } from './slips.js';
import { LONGEST_MS } from './time.js';

interface Outcome<Bloc> {
  readonly bloc: Bloc;
  readonly states: unknown[];
  readonly errors: unknown[];
  readonly effects: unknown[];
}

const OPTIONS =
  'setUp build seed act wait skip expect errors effects verify tearDown timeout'.split(' ');
const TIMEOUT_MS = 4000;
/** What the runner's limit leaves for `setUp`, `verify` and `tearDown`: its usual default. */
const MARGIN_MS = 5000;

/**
 * Declares a test that builds a bloc, acts on it, waits until it is idle and compares what it did.
 *
 * @example
 * ```ts
 * blocTest('counts', { build: () => new CounterCubit(), act: (c) => c.increment(), expect: [1] });
 * ```
 */
export function blocTest<Bloc extends AnyBloc>(name: string, options: BlocTestOptions<Bloc>): void {
  declare(undefined, name, options);
}

/** Like `blocTest`, through the runner's `test.only`. */
blocTest.only = <Bloc extends AnyBloc>(name: string, options: BlocTestOptions<Bloc>): void =>
  declare('only', name, options);

/** Like `blocTest`, through the runner's `test.skip`. */
blocTest.skip = <Bloc extends AnyBloc>(name: string, options: BlocTestOptions<Bloc>): void =>
  declare('skip', name, options);

function declare<Bloc extends AnyBloc>(
  mode: 'only' | 'skip' | undefined,
  name: string,
  options: BlocTestOptions<Bloc>,
): void {
  const runner = currentRunner();
  checkOptions(`blocTest(${JSON.stringify(name)})`, options, OPTIONS);
  const { timeout, wait = 0 } = options;
  const mayOutlast = timeout !== undefined || TIMEOUT_MS + wait > MARGIN_MS;
  const limit = Math.min((timeout ?? TIMEOUT_MS) + wait + MARGIN_MS, LONGEST_MS);
  // A declared parameter would be a `done` callback to Jest and Jasmine, and a fixture to Vitest.
  function body(): Promise<void> {
    // eslint-disable-next-line prefer-rest-params
    const context = arguments[0] as { mock?: unknown } | undefined;
    return run(runner, options, (context?.mock ? [context] : []) as never[]);
  }
  declareTest(runner, mode, name, body, { ms: limit, mayOutlast });
}

async function run<Bloc extends AnyBloc>(
  runner: TestRunner,
  options: BlocTestOptions<Bloc>,
  context: never[],
): Promise<void> {
  const failures: unknown[] = [];
  const pace = new Pace(options.timeout ?? TIMEOUT_MS);
  try {
    let outcome;
    try {
      await pace.watch(() => options.setUp?.(...context));
      outcome = await play(options, pace);
    } finally {
      pace.end();
    }
    await compare(runner, options, outcome);
    await options.verify?.(outcome.bloc);
  } catch (error) {
    failures.push(error);
  }
  try {
    await options.tearDown?.();
  } catch (error) {
    failures.push(error);
  }
  if (failures.length > 0) throw failures[0];
}

async function play<Bloc extends AnyBloc>(
  options: BlocTestOptions<Bloc>,
  pace: Pace,
): Promise<Outcome<Bloc>> {
  const { seed, wait } = options;
  const states: unknown[] = [];
  const errors: unknown[] = [];
  const sent: [AnyBloc, unknown][] = [];
  pace.begin(wait ?? 0);
  const [built, adopt] = observeBuild(() => pace.watch(options.build), {
    onEvent: () => pace.stir(),
    onError: (_, error) => void errors.push(error),
    onEffect: (from, effect) => void sent.push([from, effect]),
  });
  if (!isBloc(built)) {
    throw new TypeError(
      'build must return a Cubit or a Bloc, as in build: () => new X(). Do async work in setUp.',
    );
  }
  const bloc = built as Bloc;
  adopt(bloc);
  try {
    if ('seed' in options)
      bloc[COMMIT](typeof seed === 'function' ? (seed as () => unknown)() : seed, 'restored');
    bloc.subscribe((state) => states.push(state));
    const acting = pace.watch(async () => await options.act?.(bloc));
    const ending = acting.then(
      () => [],
      (error: unknown) => (errors.push(error), [error]),
    );
    await pace.act(ending);
    for (const error of await ending) if (isFailedAssertion(error)) throw error;
    if (wait !== undefined) await pace.sleep(wait);
    await settle(bloc, pace, wait !== undefined);
    await pace.complete(closeQuietly(bloc));
    const effects = sent.filter(([from]) => from === bloc).map(([, effect]) => effect);
    return { bloc, states: states.slice(options.skip), errors, effects };
  } finally {
    if (!bloc.isClosed) void closeQuietly(bloc);
  }
}

async function compare<Bloc extends AnyBloc>(
  runner: TestRunner,
  options: BlocTestOptions<Bloc>,
  { states, errors, effects }: Outcome<Bloc>,
): Promise<void> {
  const listOf = async (expected: Expected<unknown>): Promise<readonly unknown[]> =>
    typeof expected === 'function' ? expected() : expected;
  const check = (what: string, actual: unknown, expected: unknown): void =>
    assertEqual(runner, `The ${what} differ.`, ...align(actual, expected));
  if (!options.errors && errors.length > 0) {
    const [cause] = errors;
    throw new Error(`Unexpected error: ${String(cause)}. If it is meant, list it in errors.`, {
      cause,
    });
  }
  if (options.expect) check('states', states, await listOf(options.expect));
  if (options.errors) {
    const listed = await listOf(options.errors);
    const expected = Array.isArray(listed)
      ? listed.map((each: unknown, at) =>
          typeof each === 'function' && isInstance(errors[at], each) ? errors[at] : each,
        )
      : listed;
    check('errors', errors, expected);
  }
  if (options.effects) check('effects', effects, await listOf(options.effects));
}

/** Under Jest, an error from Node's own modules belongs to another realm's `Error`. */
function isInstance(error: unknown, type: { name: string }): boolean {
  if (error instanceof (type as ErrorConstructor)) return true;
  if (Reflect.get(globalThis, type.name) !== type) return false;
  for (let link = error; isObject(link); link = Object.getPrototypeOf(link))
    if (link.constructor?.name === type.name) return true;
  return false;
}
