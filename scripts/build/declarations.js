import { reachable, specifier } from './imports.js';

// These import ESM-only peers or have a default export, so an ES module must declare them itself.
const DECLARED_TWICE = /^(angular|svelte|eslint)\//;

const declarationOf = (path) => path.replace(/\.js$/, '.d.ts');

/**
 * The declarations that the entries reach, as a map from paths in `dist` to text. Those of the ES
 * modules re-export the CommonJS ones: declared twice, a class with private members would be two
 * types, and a bloc from a CommonJS package would not fit in an ES module.
 */
export function declarations(entries, real) {
  const forEsm = (path) =>
    DECLARED_TWICE.test(path) ? real(path) : `export * from '${specifier(path, `cjs/${path}`)}';\n`;
  const all = reachable([...entries, ...entries.map((path) => `cjs/${path}`)], (path) =>
    path.startsWith('cjs/') ? real(path.slice('cjs/'.length)) : forEsm(path),
  );
  return new Map([...all].map(([path, text]) => [declarationOf(path), text]));
}
