import { posix } from 'node:path';
import { reachable, specifier } from './imports.js';

const USES_RXJS = /^(rxjs\/|peers\/rxjs\.js$)/;

/**
 * `blocwork/rxjs` for an `import` under Metro, as a map from paths in `dist` to text. Metro gives
 * `import` and `require` a copy of RxJS each, so these are ES modules, to get the app's copy. They
 * import the rest of the library from `dist/cjs`, like the other entries under Metro.
 */
export function forMetro(compiled) {
  const modules = reachable(['rxjs/index.js'], (path) => compiled.get(path));
  const relocate = (path) => (whole, name) => {
    const target = posix.join(posix.dirname(path), name);
    return USES_RXJS.test(target) ? whole : `from '${specifier(`metro/${path}`, `cjs/${target}`)}'`;
  };
  return [...modules]
    .filter(([path]) => USES_RXJS.test(path))
    .map(([path, text]) => [`metro/${path}`, text.replace(/from '(\.[^']+)'/g, relocate(path))]);
}
