// What each transformer should do, written the plain way: arrays and a virtual clock. A model gets
// a `world` with `start(job)`, `stop(job)` and `after(ms, callback)`.

const ended = (job) => job.status !== undefined;

const queue = (limit) => (world) => {
  const jobs = [];
  const pump = () => {
    const open = jobs.filter((job) => !ended(job));
    const next = open.slice(0, limit).find((job) => !job.started);
    if (next) world.start(next);
  };
  world.afterEachEnd.push(pump);
  return (job) => (jobs.push(job), pump());
};

/** `timeout` and `retry` only note themselves on the job, the outermost first. */
const layer = (settings, inner) => (world) => {
  const accept = inner(world);
  return (job) => (job.layers.push(settings), accept(job));
};

export const models = {
  concurrent: ({ limit = Infinity } = {}) => queue(limit),
  sequential: () => queue(1),
  droppable: () => (world) => {
    let current;
    return (job) => (current && !ended(current) ? world.stop(job) : world.start((current = job)));
  },
  restartable: () => (world) => {
    let current;
    return (job) => {
      if (!world.admit(job)) return;
      if (current) world.stop(current);
      world.start((current = job));
    };
  },
  keepLatest: () => (world) => {
    const accept = queue(1)(world);
    let newest;
    return (job) => {
      if (newest && !newest.started) world.stop(newest);
      accept((newest = job));
    };
  },
  debounce: (ms, inner) => (world) => {
    const accept = inner(world);
    let waiting;
    return (job) => {
      if (waiting) world.stop(waiting);
      waiting = job;
      world.holdBack(ms, () => {
        if (ended(job)) return;
        waiting = undefined;
        accept(job);
      });
    };
  },
  throttle:
    (ms, inner, { trailing } = {}) =>
    (world) => {
      const accept = inner(world);
      let window;
      let last;
      const pass = (job) => {
        const own = (window = {});
        world.holdBack(ms, () => {
          if (window !== own) return;
          const next = last;
          window = last = undefined;
          if (next && !ended(next)) pass(next);
        });
        accept(job);
        if (job.refused) window = undefined;
      };
      return (job) => {
        if (!window) return pass(job);
        if (!trailing) return world.stop(job);
        if (last) world.stop(last);
        last = job;
      };
    },
  perKey: (keyOf, inner) => (world) => {
    const lanes = {};
    return (job) => (lanes[keyOf(job.event)] ??= inner(world))(job);
  },
  timeout: (ms, inner) => layer({ ms }, inner),
  retry: ({ times, delay }, inner) => layer({ times, delay }, inner),
};
