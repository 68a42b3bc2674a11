import type { BlocStorage } from '../../core/config.js';

// The area is looked up on each call, because reading `localStorage` throws where it is blocked.
const lazy = (name: 'localStorage' | 'sessionStorage'): BlocStorage => ({
  getItem: (key) => window[name].getItem(key),
  setItem: (key, value) => window[name].setItem(key, value),
  removeItem: (key) => window[name].removeItem(key),
});

const areas = {
  local: /* @__PURE__ */ lazy('localStorage'),
  session: /* @__PURE__ */ lazy('sessionStorage'),
};

/** One object stands for each area, so that blocs which share a key notice each other. */
export function sameArea(storage: BlocStorage): BlocStorage | undefined {
  try {
    if (storage === window.localStorage) return areas.local;
    return storage === window.sessionStorage ? areas.session : undefined;
  } catch {
    return undefined;
  }
}

/** `localStorage` or `sessionStorage`. By name it is also safe where the browser blocks them. */
export function webStorage(area: 'local' | 'session' | BlocStorage = 'local'): BlocStorage {
  if (typeof area !== 'string') return area;
  if (!Object.hasOwn(areas, area))
    throw new TypeError(`webStorage('${area}'): pass 'local' or 'session'.`);
  return areas[area];
}
