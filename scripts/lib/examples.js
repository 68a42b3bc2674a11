import { join } from 'node:path';
import { installIfNeeded } from './install.js';
import { packLibrary } from './library.js';
import { node, root } from './run.js';
import { whenChanged } from './when-changed.js';

const cwd = join(root, 'examples');
const bin = (path) => join(cwd, 'node_modules', path);

export async function buildExamples() {
  installIfNeeded('examples');
  await packLibrary();
  const inputs = ['examples', 'dist', 'package-lock.json'];
  await whenChanged('examples', { inputs, output: 'examples/dist' }, () => {
    console.error('Building the example apps…');
    node([bin('vite/bin/vite.js'), 'build', '--logLevel', 'warn'], { cwd });
    // The inspector and the logger show class names.
    const env = { NG_BUILD_MANGLE: 'false' };
    node([bin('@angular-devkit/architect/bin/cli.js'), 'weather:build'], {
      cwd,
      env,
      stdio: 'pipe',
    });
  });
}

export const NEXT = join(cwd, 'next/node_modules/next/dist/bin/next');

export async function buildNext() {
  installIfNeeded('examples/next');
  await packLibrary();
  const inputs = ['examples/next', 'dist', 'package-lock.json'];
  await whenChanged('next', { inputs, output: 'examples/next/.next' }, () => {
    console.error('Building the Next.js example…');
    node([NEXT, 'build', 'examples/next'], { stdio: 'pipe' });
  });
}
