import type { BlocStorage } from '../../core/config.js';
import { declare } from './traits.js';

function lazy(name: 'localStorage' | 'sessionStorage'): BlocStorage {
  // The area is looked up on each call, because reading `localStorage` throws where it is blocked.
  const getItem = (key: string) => window[name].getItem(key);
  return declare(
    {
      getItem,
      setItem: (key, value) => window[name].setItem(key, value),
      removeItem: (key) => window[name].removeItem(key),
      keys: () => Array.from({ length: window[name].length }, (_, n) => window[name].key(n) ?? ''),
    },
    {
      isCoherent: true,
      ...(name === 'localStorage' ? { peek: getItem } : { lock: () => () => {} }),
    },
  );
}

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

export const localArea = (): BlocStorage => areas.local;

/** `localStorage` or `sessionStorage`. By name it is also safe where the browser blocks them. */
export function webStorage(area: 'local' | 'session' | BlocStorage = 'local'): BlocStorage {
  if (typeof area !== 'string') return area;
  if (area !== 'local' && area !== 'session') {
    throw new TypeError(`webStorage('${area as string}'): pass 'local' or 'session'.`);
  }
  return areas[area];
}
