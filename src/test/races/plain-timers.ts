import type { Timers } from './timers.js';

type Callback = (...args: unknown[]) => void;
type Start = (callback: Callback, ms?: number, ...args: unknown[]) => unknown;
type Clear = (handle: unknown) => void;

export type TimerFunctions = Record<'setTimeout' | 'setInterval', Start> &
  Record<'clearTimeout' | 'clearInterval', Clear>;

/** Far above the numbers that a browser gives to its timers. */
let lastId = 1e9;

/**
 * Stand-ins for the global timer functions. They use the timers of the run that is under way or,
 * for code that has kept one of them, the `outer` functions.
 *
 * @param keepsAll - Without it, a timer that is `unref`ed, as those of an HTTP client are, goes back.
 */
export function plainTimers(
  outer: TimerFunctions,
  current: () => Timers | undefined,
  keepsAll: boolean,
): TimerFunctions {
  const cancels = new WeakMap<Timers, Map<number, () => void>>();

  const starter =
    (name: 'setTimeout' | 'setInterval'): Start =>
    (callback, delay, ...args) => {
      const startOuter = (): unknown => outer[name].call(globalThis, callback, delay, ...args);
      const timers = current();
      if (!timers) return startOuter();
      const ms = Number(delay) > 0 && Number(delay) < 2 ** 31 ? Number(delay) : 0;
      const id = ++lastId;
      let cancel: (() => void) | undefined;
      const arm = (): void => {
        cancel?.();
        cancel = timers.startPlain(ms, () => {
          if (name === 'setInterval') arm();
          callback(...args);
        });
      };
      arm();
      const known = cancels.get(timers) ?? new Map<number, () => void>();
      cancels.set(
        timers,
        known.set(id, () => cancel?.()),
      );
      const handle = {
        [Symbol.toPrimitive]: () => id,
        hasRef: () => true,
        ref: () => handle,
        refresh: () => (arm(), handle),
        unref(): unknown {
          if (keepsAll) return handle;
          cancel?.();
          const real = startOuter() as { unref?(): void; refresh?(): void };
          real.unref?.();
          cancel = () => outer.clearTimeout.call(globalThis, real);
          handle.refresh = () => (real.refresh?.(), handle);
          return handle;
        },
      };
      return handle;
    };

  const clearer =
    (name: 'clearTimeout' | 'clearInterval'): Clear =>
    (handle) => {
      const timers = current();
      const cancel = timers && cancels.get(timers)?.get(Number(handle));
      if (cancel) cancel();
      else outer[name].call(globalThis, handle);
    };

  return {
    setTimeout: starter('setTimeout'),
    setInterval: starter('setInterval'),
    clearTimeout: clearer('clearTimeout'),
    clearInterval: clearer('clearInterval'),
  };
}
