import type { Job, Lane, Transformer } from '../core/events/transformer.js';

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
    for (const callback of onClose) callback();
  };
  const release = (): void => {
    if (--uses === 0) close();
  };
  const accept = inner({
    onClose: (callback) => onClose.push(callback),
    clock: parent.clock,
    spawn: (event) => {
      const job = parent.spawn(event);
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
      try {
        accept(job);
      } finally {
        // Registered last, so that `inner` hears of the job's end before its lane can be freed.
        job.onSettled(release);
      }
    },
  };
}
