import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { root } from '../lib/run.js';
import { importsOf, reachable, specifier } from './imports.js';

/** Dependencies without a CommonJS build, each with its entry. `dist/cjs` gets a copy of them. */
const ESM_ONLY = { devalue: 'src/index.js' };

const compilerOptions = { module: 'commonjs', target: 'es2022', removeComments: true };

/** The CommonJS twin of the modules that the entries reach, as a map from paths in `dist` to text. */
export function toCommonJs(entries, compiled) {
  const modules = reachable(entries, (path) => compiled.get(path));
  const imported = new Set([...modules.values()].flatMap(importsOf));
  const files = new Map([['cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n']]);

  for (const [name, entry] of Object.entries(ESM_ONLY).filter(([name]) => imported.has(name))) {
    const folder = join(root, 'node_modules', name);
    const read = (path) => readFileSync(join(folder, path), 'utf8');
    for (const [path, text] of reachable([entry], read))
      modules.set(`vendor/${name}/${path}`, text);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    files.set(`cjs/vendor/${name}/${licence}`, read(licence));
  }

  for (const [path, text] of modules) {
    const { outputText } = ts.transpileModule(text, { compilerOptions, fileName: 'module.js' });
    const toCopy = (call, name) =>
      Object.hasOwn(ESM_ONLY, name)
        ? `require("${specifier(path, posix.join('vendor', name, ESM_ONLY[name]))}")`
        : call;
    files.set(`cjs/${path}`, outputText.replace(/require\("([^"]+)"\)/g, toCopy));
  }
  return files;
}
