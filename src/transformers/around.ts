import { spawn } from '../core/events/lane.js';
import { Run } from '../core/events/run.js';
import type { Job, Lane, Transformer } from '../core/events/transformer.js';

/** Stands between a job's start and its handler, which `next` calls for it or for an attempt. */
type Step = (job: Run, next: (job: Run) => void) => void;

/** The error that a job is being retried for, which is the cause if it then times out. */
export const lastFailures = /* @__PURE__ */ new WeakMap<Run, unknown>();

/** The steps are kept on the job, since a WeakMap entry for every event is slow to collect. */
type Chained = Run & { chain?: Step };

/**
 * A transformer that leaves the scheduling to `inner` and steps in when a handler starts. The one
 * that a job meets first is the outermost there too.
 */
export function around<Event>(
  name: string,
  inner: Transformer<Event>,
  stepFor: (lane: Lane) => Step,
): Transformer<Event> {
  return (lane) => {
    const step = stepFor(lane);
    const attach = <Given extends Job>(job: Given): Given => {
      const run: Chained = runOf(name, lane, job);
      const outer = run.chain;
      const chain: Step = outer ? (first, next) => outer(first, (each) => step(each, next)) : step;
      run.chain = chain;
      run.around = () => chain(run, (each) => each.call());
      return job;
    };
    const accept = inner({ ...lane, spawn: (event) => attach(spawn(lane, event)) });
    return (job) => accept(attach(job));
  };
}

/** A transformer of the user's may have put a job of its own making in place of the bloc's. */
function runOf(name: string, { route }: Lane, job: Job): Run {
  if (job instanceof Run) return job;
  const run = route?.loop.jobs
    .filter((each) => each.route === route && each.event === job.event && !each.phase)
    .pop();
  if (run) return run;
  throw new TypeError(
    `${name} cannot tell which event this job is for. Put it outside your transformer: ${name}(…, yours).`,
  );
}
