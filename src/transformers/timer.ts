import { realClock } from '../core/clock.js';
import { clockOf, onHurry } from '../core/events/lane.js';
import type { Lane } from '../core/events/transformer.js';

/**
 * Calls back after `ms` and holds the lane until then. Returns the function that cancels it. A timer
 * that only holds an event back `canHurry`: it fires at once when the bloc closes and finishes.
 */
export function startTimer(
  lane: Lane,
  ms: number,
  callback: () => void,
  canHurry?: true,
): () => void {
  const fire = (): void => {
    callback();
    stop();
  };
  const stop = (): void => {
    cancel();
    stopHurry?.();
    const held = release;
    release = undefined;
    held?.();
  };
  const cancel = (clockOf(lane) ?? realClock)(ms, fire);
  let release: (() => void) | undefined = lane.hold();
  const stopHurry = canHurry && onHurry(lane, fire);
  return stop;
}
