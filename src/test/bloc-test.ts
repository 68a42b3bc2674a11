import { COMMIT } from '../core/internal.js';
import type { AnyBloc } from '../core/observer.js';
import type { BlocTestOptions, Expected } from './bloc-test-options.js';
import { buildObserved } from './build-observed.js';
import { assertEqual, currentRunner, type TestRunner } from './runner.js';
import { settle } from './settle.js';
import { complete, Deadline, sleep } from './time.js';

interface Outcome<Bloc> {
  readonly bloc: Bloc;
  readonly states: unknown[];
  readonly errors: unknown[];
  readonly effects: unknown[];
}

/**
 * Declares a test that builds a bloc, acts on it, waits until it is idle and compares what it did.
 *
 * @example
 * ```ts
 * blocTest('counts', { build: () => new CounterCubit(), act: (c) => c.increment(), expect: [1] });
 * ```
 */
export function blocTest<Bloc extends AnyBloc>(name: string, options: BlocTestOptions<Bloc>): void {
  const runner = currentRunner();
  void runner.test(name, async () => {
    const failures: unknown[] = [];
    try {
      await options.setUp?.();
      const outcome = await play(options);
      compare(runner, options, outcome);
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
  });
}

async function play<Bloc extends AnyBloc>(options: BlocTestOptions<Bloc>): Promise<Outcome<Bloc>> {
  const { seed, wait, timeout = 4000 } = options;
  const states: unknown[] = [];
  const errors: unknown[] = [];
  const sent: [AnyBloc, unknown][] = [];
  const deadline = new Deadline(
    timeout + (wait ?? 0),
    `The bloc was still busy after ${timeout} ms. Does act or a handler await something that ` +
      'never answers? If it is only slow, use fake timers or raise timeout.',
  );
  let bloc: Bloc | undefined;
  try {
    const subject = (bloc = buildObserved(options.build, {
      onError: (_, error) => void errors.push(error),
      onEffect: (from, effect) => void sent.push([from, effect]),
    }));
    if ('seed' in options)
      bloc[COMMIT](typeof seed === 'function' ? (seed as () => unknown)() : seed, 'restored');
    bloc.subscribe((state) => states.push(state));
    const act = async (): Promise<unknown> => await options.act?.(subject);
    await complete(
      act().catch((error: unknown) => errors.push(error)),
      deadline,
    );
    if (wait !== undefined) await sleep(wait);
    await settle(bloc, deadline, wait === undefined);
    await complete(bloc.close(), deadline);
    const effects = sent.filter(([from]) => from === subject).map(([, effect]) => effect);
    return { bloc, states: states.slice(options.skip), errors, effects };
  } finally {
    deadline.clear();
    if (bloc && !bloc.isClosed) void bloc.close();
  }
}

function compare<Bloc extends AnyBloc>(
  runner: TestRunner,
  options: BlocTestOptions<Bloc>,
  outcome: Outcome<Bloc>,
): void {
  const { states, errors, effects } = outcome;
  const listOf = (expected: Expected<unknown>) =>
    typeof expected === 'function' ? expected() : expected;
  if (!options.errors && errors.length > 0) {
    const [cause] = errors;
    throw new Error(`Unexpected error: ${String(cause)}. If it is meant, list it in errors.`, {
      cause,
    });
  }
  if (options.expect) assertEqual(runner, 'The states differ.', states, listOf(options.expect));
  if (options.errors) {
    const listed = listOf(options.errors);
    const expected = Array.isArray(listed)
      ? listed.map((each: unknown, at) =>
          typeof each === 'function' && errors[at] instanceof each ? errors[at] : each,
        )
      : listed;
    assertEqual(runner, 'The errors differ.', errors, expected);
  }
  if (options.effects) assertEqual(runner, 'The effects differ.', effects, listOf(options.effects));
}
