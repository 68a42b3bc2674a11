/** The two functions that `blocTest` needs from a test runner. */
export interface TestRunner {
  /** Declares a test. */
  test(name: string, body: () => Promise<void>): unknown;
  /** Without it, Node's `assert.deepStrictEqual` compares. */
  expect?(actual: unknown): { toStrictEqual(expected: unknown): unknown };
}

/** The globals of Jasmine. Mocha has only `it`. */
interface SpecGlobals {
  jasmine?: object;
  it?: TestRunner['test'];
  expect(actual: unknown): { withContext(text: string): { toEqual(expected: unknown): void } };
}

const specGlobals = globalThis as unknown as SpecGlobals;

/** Browsers have no `process`, and that of React Native or a bundler loads no modules. */
const isNode = (): boolean =>
  typeof process !== 'undefined' && typeof process.getBuiltinModule === 'function';

let chosen: TestRunner | undefined;

/**
 * Tells `blocTest` which runner to use. It is needed only where none is found, as in Jest without
 * globals.
 *
 * @example
 * ```ts
 * setTestRunner(await import('vitest'));
 * ```
 */
export function setTestRunner(runner: TestRunner | undefined): void {
  chosen = runner;
}

export function currentRunner(): TestRunner {
  if (chosen) return chosen;
  const globals = globalThis as Partial<TestRunner>;
  if (typeof globals.test === 'function') return globals as TestRunner;
  // Vitest keeps its API here for in-source tests, with globals or without.
  const { __vitest_index__: vitest } = globalThis as { __vitest_index__?: Partial<TestRunner> };
  if (typeof vitest?.test === 'function') return vitest as TestRunner;
  if (typeof specGlobals.it === 'function') return { test: specGlobals.it };
  if (!isNode() || process.env.VITEST || process.env.JEST_WORKER_ID) {
    throw new Error(
      'blocTest found no global test(). Turn on globals, or import test and expect from your ' +
        'runner and call setTestRunner({ test, expect }) first.',
    );
  }
  return { test: process.getBuiltinModule('node:test').test };
}

/** Compares with the runner's own `expect`, so that its matchers work and it prints its diff. */
export function assertEqual(
  runner: TestRunner,
  what: string,
  actual: unknown,
  expected: unknown,
): void {
  // Jasmine records a failure, and throws nothing.
  if (!runner.expect && specGlobals.jasmine)
    return specGlobals.expect(actual).withContext(what).toEqual(expected);
  if (!runner.expect && !isNode()) {
    throw new Error(
      'Outside Node, blocTest compares with the expect of your runner. Pass it: ' +
        'setTestRunner({ test, expect });',
    );
  }
  try {
    if (runner.expect) runner.expect(actual).toStrictEqual(expected);
    else void process.getBuiltinModule('node:assert').deepStrictEqual(actual, expected);
  } catch (thrown) {
    // Jest prints the stack, and the others the message.
    const error = thrown as Error;
    const { stack } = error;
    error.message = `${what}\n${error.message}`;
    error.stack = `${what}\n${stack}`;
    throw error;
  }
}
