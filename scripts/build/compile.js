import { join, relative } from 'node:path';
import { root } from '../lib/run.js';
import { ts } from './typescript.js';

// Reading the types of the frameworks, Node and the DOM would double the time. So what is published
// must not infer a type from them: tests/package/declarations.test.js holds that.
const OWN_TYPES_ONLY = {
  noResolve: true,
  types: [],
  lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
};

/**
 * Compiles `src`. `modules` maps paths in `dist` to text, and `declare` gives the declarations of the
 * module at such a path, which are slow to write and mostly not published. It reports no type errors:
 * `npm run check` does, with the tools' types, which a build need not install.
 */
export function compile(shortcuts = OWN_TYPES_ONLY) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  Object.assign(options, shortcuts, { noEmit: false, noCheck: true });
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  const program = ts.createProgram(fileNames, options, host);

  function stopOn(errors) {
    if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, host));
  }

  // `EmitOnly` is not in the compiler's published types: look again when upgrading it.
  function emit(source, only) {
    const files = new Map();
    const write = (path, text) =>
      files.set(relative(options.outDir, path).replaceAll('\\', '/'), text);
    stopOn(program.emit(source, write, undefined, only).diagnostics);
    return files;
  }

  const declared = new Map();
  function declare(path) {
    const source = program.getSourceFile(join(options.rootDir, path.replace(/js$/, 'ts')));
    if (!declared.has(path)) declared.set(path, ...emit(source, ts.EmitOnly.Dts).values());
    return declared.get(path);
  }

  stopOn(program.getSyntacticDiagnostics());
  return { modules: emit(undefined, ts.EmitOnly.Js), declare };
}
