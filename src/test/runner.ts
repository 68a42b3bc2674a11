import { isNode } from './node.js';

/** The two functions that `blocTest` needs from a test runner. */
export interface TestRunner {
  /** Declares a test. `blocTest.only` and `blocTest.skip` call its `only` and `skip`. */
  test(name: string, body: () => Promise<void>): unknown;
  /** Without it, Node's `assert.deepStrictEqual` compares. */
  expect?(actual: unknown): { toStrictEqual(expected: unknown): unknown };
}

/** The globals of Jasmine. Mocha has only `it`. */
interface SpecGlobals {
  jasmine?: object;
  it?: TestRunner['test'];
  fit?: TestRunner['test'];
  xit?: TestRunner['test'];
  expect(actual: unknown): { withContext(text: string): { toEqual(expected: unknown): void } };
}

const specGlobals = globalThis as unknown as SpecGlobals;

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

type Declare = (name: string, ...rest: unknown[]) => { timeout?(ms?: number): unknown } | undefined;

/** Declares a test in the runner's own way. Unless it may outlast the usual limit, the runner's holds. */
export function declareTest(
  runner: TestRunner,
  mode: 'only' | 'skip' | undefined,
  name: string,
  body: () => Promise<void>,
  { ms: timeout, mayOutlast }: { ms: number; mayOutlast: boolean },
): void {
  const { test } = runner as unknown as { test: Declare & Record<string, Declare | undefined> };
  const jasmine = test === specGlobals.it && specGlobals[mode === 'only' ? 'fit' : 'xit'];
  const variant = mode ? (test[mode] ?? (jasmine as Declare | false)) : test;
  if (!variant) {
    throw new TypeError(
      `blocTest.${mode} needs test.${mode}. Give setTestRunner the test function of your runner itself.`,
    );
  }
  const declare = variant.bind(mode ? test : runner);
  if (!mayOutlast) {
    const declared = declare(name, body);
    // Mocha's default is below the usual one. There, 0 means no limit.
    const own = typeof declared?.timeout === 'function' ? Number(declared.timeout()) : 0;
    if (own > 0 && own < timeout) declared?.timeout?.(timeout);
    return;
  }
  const isNodeTest = isNode() && test === (process.getBuiltinModule('node:test').test as unknown);
  if (isNodeTest) return void declare(name, { timeout }, body);
  // Mocha takes it afterwards.
  declare(name, body, timeout)?.timeout?.(timeout);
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
