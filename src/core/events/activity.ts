import type { AnyBloc } from '../observer.js';
import { guard } from '../state/report.js';
import { loopOf } from './event-loop.js';
import type { Run } from './run.js';
import { afterTurn, watchWork } from './watch-work.js';

/**
 * What a bloc's work amounts to. `following`: the running handlers only follow sources, and the
 * rest is queued behind them. `delaying`: the same, but some are in `emit.delay`.
 */
export type Activity = 'idle' | 'following' | 'delaying' | 'busy';

type Doing = Exclude<Activity, 'idle'> | 'queued';

function doingOf({ phase, waits }: Run): Doing {
  if (!phase) return 'queued';
  const kinds = [...(waits?.values() ?? [])];
  if (kinds.includes('wait')) return 'busy';
  if (kinds.includes('delay')) return 'delaying';
  return kinds.includes('forEach') || kinds.includes('onEach') ? 'following' : 'busy';
}

/** Counts what the jobs are doing as it changes, so that a reading costs the same for any queue. */
function track(
  bloc: AnyBloc,
  changed?: () => void,
  fromNow?: boolean,
): [read: () => Activity, stop: () => void] {
  const loop = loopOf(bloc);
  const ignored = new WeakSet(fromNow ? loop.jobs : []);
  const jobs = new Map<Run, Doing>();
  const counts = { queued: 0, following: 0, delaying: 0, busy: 0 };
  const note = (job: Run, doing: Doing | undefined): void => {
    const before = jobs.get(job);
    if (before) counts[before]--;
    if (doing) counts[doing]++;
    if (doing) jobs.set(job, doing);
    else jobs.delete(job);
  };
  const stop = watchWork(bloc, (job) => {
    for (let each = job; each; each = each.parent) if (ignored.has(each)) return;
    if (job) note(job, job.status ? undefined : doingOf(job));
    // A job does what its attempt does, and is busy between two.
    if (job?.parent) note(job.parent, job.status && !job.parent.status ? 'busy' : undefined);
    changed?.();
  });
  const read = (): Activity => {
    if (counts.busy > 0 || (counts.queued > 0 && loop.holds > 0)) return 'busy';
    if (counts.delaying > 0) return 'delaying';
    if (counts.following > 0) return 'following';
    return counts.queued > 0 ? 'busy' : 'idle';
  };
  return [read, stop];
}

const readers = /* @__PURE__ */ new WeakMap<object, () => Activity>();

/** What the bloc is doing now. From the first call on, it is watched for life. */
export function activityOf(bloc: AnyBloc): Activity {
  const read = readers.get(bloc) ?? track(bloc)[0];
  readers.set(bloc, read);
  return read();
}

/**
 * Calls `listener` whenever the bloc comes to rest with another activity than before, starting from
 * `idle`. So a synchronous handler never shows. With `fromNow`, nor do the jobs that are open at the
 * call. Returns the function that stops it.
 */
export function watchActivity(
  bloc: AnyBloc,
  listener: (activity: Activity) => void,
  { fromNow }: { fromNow?: boolean } = {},
): () => void {
  let last: Activity = 'idle';
  let phase: 'starting' | 'watching' | 'due' | 'stopped' = 'starting';
  const announce = (): void => {
    if (phase === 'stopped') return;
    phase = 'watching';
    const activity = read();
    if (activity !== last) guard(bloc, () => listener((last = activity)));
  };
  const changed = (): void => {
    if (phase !== 'watching') return;
    phase = 'due';
    afterTurn(bloc, announce);
  };
  const [read, stop] = track(bloc, changed, fromNow);
  phase = 'watching';
  changed();
  return () => {
    phase = 'stopped';
    stop();
  };
}
