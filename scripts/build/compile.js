import { join, relative } from 'node:path';
import ts from 'typescript';
import { root } from '../lib/run.js';

/**
 * Compiles `src` to ES modules and declarations, as a map from paths in `dist` to text. It reports
 * no type errors: `npm run check` does, with the tools' types, which a build need not install.
 */
export function compile() {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, { ...options, noEmit: false, noCheck: true });
  const files = new Map();
  const { diagnostics } = program.emit(undefined, (path, text) =>
    files.set(relative(options.outDir, path).replaceAll('\\', '/'), text),
  );
  const errors = [...program.getSyntacticDiagnostics(), ...diagnostics];
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, ts.createCompilerHost({})));
  return files;
}
