/** Each workload's name, and the file in `workloads/` that exports it. */
export const FILES = {
  cubit: 'updates.js',
  cubitFanOut: 'updates.js',
  bloc: 'updates.js',
  blocKinds: 'updates.js',
  task: 'tasks.js',
  copyWith: 'copy-with.js',
  queue: 'async-events.js',
  restart: 'async-events.js',
  subscriptions: 'subscriptions.js',
  reactRows: 'react-rows.jsx',
};

/** [workload, engine, what is measured, what it is divided by, the highest ratio that meets it] */
export const targets = [
  ['cubit', 'Chromium', 'blocwork', 'zustand', 0.5],
  ['bloc', 'Chromium', 'blocwork', '@xstate/store', 0.6],
  ['copyWith', 'Chromium', 'copyWith', 'Object.assign', 1.2],
  ['copyWith', 'Node', 'copyWith', 'Object.assign', 1.2],
  ['task', 'Chromium', 'task', 'process', 1.2],
  ['task', 'Node', 'task', 'process', 1.2],
  ['reactRows', 'Chromium', 'blocwork', 'zustand', 1],
  ['reactRows', 'Chromium', 'BlocProvider', 'react-redux', 1],
  ['cubitFanOut', 'Chromium', 'blocwork', 'zustand', 0.5],
  ['queue', 'Chromium', 'blocwork', 'promise chain', 2],
  ['restart', 'Chromium', 'blocwork', 'RTK listener', 1],
  ['subscriptions', 'Chromium', '100,000', '10,000', 2],
];
