/** The two functions that `blocTest` needs from a test runner. */
export interface TestRunner {
  /** Declares a test. */
  test(name: string, body: () => Promise<void>): unknown;
  /** Without it, Node's `assert.deepStrictEqual` compares. */
  expect?(actual: unknown): { toStrictEqual(expected: unknown): unknown };
}

let chosen: TestRunner | undefined;

/**
 * Tells `blocTest` which runner to use. It is needed only for Vitest without `globals`.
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
  if (typeof process === 'undefined' || process.env.VITEST || process.env.JEST_WORKER_ID) {
    throw new Error(
      'blocTest found no global test(). Turn on globals, or put this line in a set-up file: ' +
        `setTestRunner(await import('vitest'));`,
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
