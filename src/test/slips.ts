/** What engines say of code that cannot work. A `TypeError` of `fetch`, or a thrown one, reads otherwise. */
const ENGINE_WORDS =
  /Cannot (read|set) propert|Cannot (add|assign|destructure|delete)|is not (a function|a constructor|iterable|extensible|an object)|can't (access|define)|read-?only|is (undefined|null)$/;

/** Whether it comes from `assert`, or from a runner's `expect`. */
export function isFailedAssertion(error: unknown): boolean {
  const { name, matcherResult } = (error ?? {}) as { name?: unknown; matcherResult?: unknown };
  return name === 'AssertionError' || matcherResult !== undefined;
}

/** Whether it shows a mistake in a test's own code, and cannot be a failure that the test acts out. */
export function isSlip(error: unknown): boolean {
  const { name, message = '' } = (error ?? {}) as Partial<Error>;
  if (name === 'TypeError') return ENGINE_WORDS.test(message);
  return name === 'ReferenceError' || isFailedAssertion(error);
}
