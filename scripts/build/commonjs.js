import ts from 'typescript';
import { reachable } from './imports.js';

const compilerOptions = { module: 'commonjs', target: 'es2022', removeComments: true };

/** The CommonJS twin of the modules that the entries reach, as a map from paths in `dist` to text. */
export function toCommonJs(entries, compiled) {
  const files = new Map([['cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n']]);
  for (const [path, text] of reachable(entries, (each) => compiled.get(each))) {
    const { outputText } = ts.transpileModule(text, { compilerOptions, fileName: 'module.js' });
    files.set(`cjs/${path}`, outputText);
  }
  return files;
}
