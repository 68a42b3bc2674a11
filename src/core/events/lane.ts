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

/** Tells whether a call to `cancel`, a `cancelOn` or `close` means this job. */
type Picks = (job: Run) => unknown;

const listeners = /* @__PURE__ */ new WeakMap<EventLoop, Set<(picks: Picks) => void>>();

/** Calls back whenever work was cancelled, before anything else starts. Returns the stop. */
function listen(loop: EventLoop, listener: (picks: Picks) => void): () => void {
  const all = listeners.get(loop) ?? new Set();
  listeners.set(loop, all.add(listener));
  loop.cancelled ??= (picks) => all.forEach((each) => each(picks));
  return () => all.delete(listener);
}

/** Offers a test for events that have no job any more: would this cancelling have meant them? */
export function onCancel(
  { route }: Lane,
  callback: (means: (event: unknown) => unknown) => void,
): (() => void) | undefined {
  return (
    route && listen(route.loop, (picks) => callback((event) => picks({ route, event } as Run)))
  );
}

/**
 * Calls back, once and never within this call, when the bloc has closed and waits for this lane's
 * work, which should then not be held back any longer. Returns the function that stops it.
 */
export function onHurry({ route }: Lane, callback: () => void): (() => void) | undefined {
  if (!route?.finishOnClose) return undefined;
  const { loop } = route;
  let isOn = true;
  const stop = (): void => void ((isOn = false), stopListening());
  const fire = (): void => {
    if (!isOn) return;
    stop();
    guard(loop.bloc, callback);
  };
  const stopListening = listen(loop, () => loop.bloc.isClosed && loop.run(fire));
  if (loop.bloc.isClosed && loop.depth > 0) loop.run(fire);
  else if (loop.bloc.isClosed) void Promise.resolve().then(() => loop.run(fire));
  return stop;
}
