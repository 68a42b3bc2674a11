import { build } from 'esbuild';
import { root } from './run.js';

/** Bundles a module against the packed library, as a script that sets `window.lib`. */
export async function bundle(contents, { minify = false, resolveDir = `${root}/examples` } = {}) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir, loader: 'jsx' },
    bundle: true,
    write: false,
    jsx: 'automatic',
    globalName: 'lib',
    footer: { js: 'window.lib = lib;' },
    minify,
    define: { 'process.env.NODE_ENV': minify ? '"production"' : '"development"' },
  });
  return outputFiles[0].text;
}
