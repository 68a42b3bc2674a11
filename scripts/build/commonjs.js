import { reachable } from './imports.js';
import { ts } from './typescript.js';

const OPTIONS = {
  module: ts.ModuleKind.CommonJS,
  target: ts.ScriptTarget.ES2022,
  newLine: ts.NewLineKind.LineFeed,
  removeComments: true,
  allowJs: true,
  outDir: '/cjs',
  rootDir: '/esm',
  isolatedModules: true,
  noCheck: true,
  noLib: true,
  noResolve: true,
  types: [],
};

/** The CommonJS twin of the modules that the entries reach, as a map from paths in `dist` to text. */
export function toCommonJs(entries, compiled) {
  const modules = reachable(entries, (path) => compiled.get(path));
  const host = {
    ...ts.createCompilerHost(OPTIONS),
    fileExists: () => false,
    directoryExists: () => false,
    getSourceFile: (path, options) =>
      ts.createSourceFile(path, modules.get(path.slice('/esm/'.length)), options),
  };
  // One program for all, since `transpileModule` would set up a checker for each.
  const paths = [...modules.keys()].map((path) => `/esm/${path}`);
  const files = new Map([['cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n']]);
  ts.createProgram(paths, OPTIONS, host).emit(undefined, (path, text) =>
    files.set(path.slice(1), text),
  );
  return files;
}
