import { development } from '../development.js';
import { checkAccepted } from './checks.js';
import type { Job } from './transformer.js';

/** Hands a job to a transformer. If that throws or rejects, this job fails and nothing else does. */
export const offer = <Event>(accept: (job: Job<Event>) => unknown, job: Job<Event>): void => {
  try {
    const result = accept(job) as Partial<Promise<unknown>> | undefined;
    if (development && process.env.NODE_ENV !== 'production') checkAccepted(result);
    void result?.catch?.(job.fail.bind(job));
  } catch (error) {
    job.fail(error);
  }
};
