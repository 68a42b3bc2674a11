/** Calls back after `ms`, and returns the cancel. A test tool can supply one that it controls. */
export interface Clock {
  (ms: number, callback: () => void): () => void;
  /** Its time in milliseconds, for code that also reads that. */
  now?(): number;
}

export const realClock: Clock = (ms, callback) => {
  const timer = setTimeout(callback, ms);
  return () => clearTimeout(timer);
};

/** `setTimeout` fires at once for anything longer. */
const LONGEST = 2 ** 31 - 1;

/** `usage` is the call as the user writes it, with `%` for the duration. */
export function checkDuration(ms: number, usage: string): void {
  if (typeof ms !== 'number' || !(ms >= 0 && ms <= LONGEST)) {
    throw new RangeError(
      `${usage.replace('%', () => String(ms))}: pass milliseconds from 0 to ${LONGEST}, such as ${usage.replace('%', '300')}.`,
    );
  }
}
