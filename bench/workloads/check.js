/** A library that did less than the others must not get a time. */
export function check(actual, expected) {
  if (actual !== expected) throw new Error(`A round ended with ${actual}, and not ${expected}.`);
}
