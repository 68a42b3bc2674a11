import type { Clock, Lane } from '../core/events/transformer.js';

/** `setTimeout` fires at once for anything longer. */
const LONGEST = 2 ** 31 - 1;

export function checkDuration(name: string, ms: number): void {
  if (typeof ms !== 'number' || !(ms >= 0 && ms <= LONGEST)) {
    throw new RangeError(
      `${name}(${String(ms)}): pass milliseconds from 0 to ${LONGEST}, such as ${name}(300).`,
    );
  }
}

const realClock: Clock = (ms, callback) => {
  const timer = setTimeout(callback, ms);
  return () => clearTimeout(timer);
};

/** Calls back after `ms` and holds the lane until then. Returns the function that cancels it. */
export function startTimer(lane: Lane, ms: number, callback: () => void): () => void {
  let release: (() => void) | undefined = lane.hold();
  const stop = (): void => {
    cancel();
    const held = release;
    release = undefined;
    held?.();
  };
  const cancel = (lane.clock ?? realClock)(ms, () => {
    callback();
    stop();
  });
  return stop;
}
