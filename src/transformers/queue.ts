import type { Job, Transformer } from '../core/events/transformer.js';

/** Runs at most `limit` jobs at a time. The others wait in order or, if it `drops`, end at once. */
export const queue =
  (limit: number, drops?: true): Transformer =>
  () => {
    let running = 0;
    // Two stacks, since `shift` takes longer the more jobs wait.
    let arriving: Job[] = [];
    let leaving: Job[] = [];
    const advance = (): void => {
      if (!leaving.length) [leaving, arriving] = [arriving.reverse(), leaving];
      running--;
      if (leaving.length) accept(leaving.pop() as Job);
    };
    const accept = (job: Job): void => {
      if (running < limit) {
        running++;
        job.onSettled(advance);
        job.start();
      } else if (drops) job.cancel();
      else arriving.push(job);
    };
    return accept;
  };
