/**
 * Where the tabs run. Each has what the manual says that the guarantee needs: a lock, one process,
 * or `sync` and tabs that stay open until they have heard of each other's writes.
 */
const PLACES = {
  'a database under Web Locks': { isPage: true, hasLocks: true, isDatabase: true },
  'own adapters under Web Locks': { isPage: true, hasLocks: true },
  'a localStorage that lags': { isPage: true, hasLocks: true, lags: true },
  'own adapters in one process': { isOneProcess: true },
  'tabs without locks': { isPage: true, isUnlocked: true },
};

export const placeNames = Object.keys(PLACES);

export function chooseSetting({ chance, oneOf }) {
  const name = oneOf(placeNames);
  const place = PLACES[name];
  const isFragile = place.lags || place.isUnlocked;
  return {
    name,
    ...place,
    sync: isFragile ? 'all' : oneOf(['all', 'all', 'none', 'some']),
    merges: chance(0.5),
    picks: chance(0.3),
    versions: !place.isUnlocked && chance(0.3) ? [1, 2, 3] : [1],
    clears: chance(0.5),
    sharesAdapter: chance(0.5),
    hasTwoStores: !place.lags && chance(0.3),
    store: {
      quota: !isFragile && chance(0.25) ? oneOf([300, 600, 1200]) : Infinity,
      failures: !isFragile && chance(0.3) ? oneOf([0.03, 0.15]) : 0,
      latency: place.isDatabase || (!place.lags && chance(0.7)) ? oneOf([2, 8]) : 0,
    },
  };
}
