import type { Transformer } from '../core/events/transformer.js';

/** Drops the events that arrive while one is being handled. */
export function droppable(): Transformer {
  return () => {
    let busy = false;
    const free = (): void => void (busy = false);
    return (job) => {
      if (busy) return job.cancel();
      busy = true;
      job.onSettled(free);
      job.start();
    };
  };
}
