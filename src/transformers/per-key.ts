import { spawn } from '../core/events/lane.js';
import { offer } from '../core/events/offer.js';
import type { Job, Lane, Transformer } from '../core/events/transformer.js';
import { guard } from '../core/state/report.js';
import { checkInner } from './check-inner.js';

interface KeyLane<Event> {
  accept(job: Job<Event>): void;
  close(): void;
}

/**
 * Gives each key its own `inner`, so events with different keys never wait for or cancel each
 * other. Keys compare as in a `Map`. A key's lane is freed when it has no job and no timer.
 */
export function perKey<Event>(
  keyOf: (event: Event) => unknown,
  inner: Transformer<NoInfer<Event>>,
): Transformer<Event> {
  if (typeof keyOf !== 'function') {
    throw new TypeError(
      'perKey: pass a function first, as in perKey((event) => event.id, sequential()).',
    );
  }
  checkInner(inner, 'perKey((event) => event.id, %)');
  return (parent) => {
    const lanes = new Map<unknown, KeyLane<Event>>();
    parent.onClose(() => lanes.forEach((lane) => lane.close()));
    return (job) => {
      const key = keyOf(job.event);
      let lane = lanes.get(key);
      if (!lane) lanes.set(key, (lane = openLane(parent, inner, () => lanes.delete(key))));
      lane.accept(job);
    };
  };
}

function openLane<Event>(
  parent: Lane,
  inner: Transformer<Event>,
  forget: () => void,
): KeyLane<Event> {
  const onClose: (() => void)[] = [];
  let uses = 0;
  let closed = false;
  const close = (): void => {
    if (closed) return;
    closed = true;
    forget();
    for (const callback of onClose) guard(parent.route?.loop.bloc, callback);
  };
  const release = (): void => {
    if (--uses === 0) close();
  };
  const accept = inner({
    ...parent,
    onClose: (callback) => onClose.push(callback),
    spawn: (event) => {
      const job = spawn(parent, event);
      uses++;
      job.onSettled(release);
      return job;
    },
    hold: () => {
      const releaseParent = parent.hold();
      uses++;
      return () => {
        release();
        releaseParent();
      };
    },
  });
  return {
    close,
    accept: (job) => {
      uses++;
      offer(accept, job);
      // Registered last, so that `inner` hears of the job's end before its lane can be freed.
      job.onSettled(release);
    },
  };
}
