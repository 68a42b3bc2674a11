// What the package's own transformers need of a lane, beyond its public members.
import type { Clock } from '../clock.js';
import { CONFIG } from '../internal.js';
import { guard } from '../state/report.js';
import type { EventLoop } from './event-loop.js';
import { Run } from './run.js';
import type { Job, Lane } from './transformer.js';

/** The clock of a test tool, if the bloc was built under one. */
export const clockOf = (lane: Lane): Clock | undefined => lane.route?.loop.bloc[CONFIG].clock;

/** Makes a job for an event that did not come through `add`. */
export function spawn(lane: Lane, event: unknown): Job {
  if (lane.spawn) return lane.spawn(event);
  if (!lane.route) throw new TypeError('Pass on the lane that you got, or a copy: { ...lane }.');
  const job = new Run(lane.route, event);
  if (job.loop.refuses?.(job)) job.cancel();
  return job;
}

const waiters = /* @__PURE__ */ new WeakMap<EventLoop, Set<() => void>>();

/**
 * Calls back, once, when the bloc has closed and waits for this lane's work, which should then not
 * be held back any longer. Returns the function that stops it, unless that can never happen.
 */
export function onHurry({ route }: Lane, callback: () => void): (() => void) | undefined {
  if (!route?.finishOnClose) return undefined;
  const { loop } = route;
  const callbacks = waiters.get(loop) ?? new Set();
  waiters.set(loop, callbacks.add(callback));
  loop.hurry ??= () =>
    loop.run(() => {
      for (const each of callbacks) if (callbacks.delete(each)) guard(loop.bloc, each);
    });
  if (loop.bloc.isClosed) loop.hurry();
  return () => callbacks.delete(callback);
}
