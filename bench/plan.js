/** Each workload's name, and the file in `workloads/` that exports it. */
const FILES = {
  cubit: 'updates',
  cubitFanOut: 'updates',
  bloc: 'updates',
  blocKinds: 'updates',
  cubitSpread: 'updates',
  blocSpread: 'updates',
  queueSmall: 'async-events',
  queue: 'async-events',
  queueLarge: 'async-events',
  restart: 'async-events',
  heap: 'heap',
  reactRows: 'react-rows',
  subscriptions: 'scaling',
  persistence: 'scaling',
};

export const names = Object.keys(FILES);

export const loadWorkload = async (name) => (await import(`./workloads/${FILES[name]}.js`))[name];

/** [what is measured, what it is divided by, the highest ratio that meets the target] */
export const targets = [
  ['cubit: blocwork', 'cubit: zustand', 0.8],
  ['cubitFanOut: blocwork', 'cubitFanOut: zustand', 0.5],
  ['bloc: blocwork', 'bloc: @xstate/store', 0.25],
  ['blocKinds: blocwork', 'blocKinds: @xstate/store', 0.25],
  ['blocKinds: blocwork', 'bloc: blocwork', 1.3],
  ['queue: blocwork', 'queue: promise chain', 2],
  ['queueLarge: blocwork', 'queueSmall: blocwork', 1.5],
  ['restart: blocwork', 'restart: RTK listener', 1],
  ['heap: blocwork', 'heap: zustand', 0.5],
  ['reactRows: blocwork', 'reactRows: zustand', 1],
  ['reactRows: BlocProvider', 'reactRows: react-redux', 1],
  ['subscriptions: 100,000', 'subscriptions: 10,000', 2],
  ['persistence: 10 MB', 'persistence: 1 MB', 2],
];
