import type { BlocStorage } from '../../core/config.js';
import { declare } from './traits.js';

export const missing = (name: string): string =>
  `there is no ${name} here. Pass { storage }, or call configure({ storage }).`;

function lazy(name: 'localStorage' | 'sessionStorage'): BlocStorage {
  // The area is looked up on each call, because reading `localStorage` throws where it is blocked.
  const area = (): Storage => {
    const found = window[name];
    // A WebView may have it turned off, and from Node 25 on, Node's own hides that of jsdom.
    if (!found?.getItem) throw new Error(missing(name));
    return found;
  };
  const getItem = (key: string) => area().getItem(key);
  return declare(
    {
      getItem,
      setItem: (key, value) => area().setItem(key, value),
      removeItem: (key) => area().removeItem(key),
      keys() {
        const found = area();
        return Array.from({ length: found.length }, (_, n) => found.key(n) ?? '');
      },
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
