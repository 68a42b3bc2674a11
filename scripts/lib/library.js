import { chmodSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { node, npm, root, tar } from './run.js';
import { whenChanged } from './when-changed.js';

export const TARBALL = join(root, '.cache', 'blocwork.tgz');

export const buildLibrary = () =>
  whenChanged(
    'library',
    { inputs: ['src', 'tsconfig.json', 'package-lock.json'], output: 'dist' },
    () => {
      rmSync(join(root, 'dist'), { recursive: true, force: true });
      node(['node_modules/typescript/bin/tsc', '-p', '.']);
      chmodSync(join(root, 'dist/cli/main.js'), 0o755);
    },
  );

/** Packs the library and unpacks it for the examples, so they run on what users would install. */
export async function packLibrary() {
  await buildLibrary();
  const output = 'examples/node_modules/blocwork';
  await whenChanged('pack', { inputs: ['dist', 'package.json'], output }, () => {
    const packed = npm(['pack', '--silent', '--pack-destination', '.cache'], { stdio: 'pipe' });
    renameSync(join(root, '.cache', packed.trim().split('\n').at(-1)), TARBALL);
    rmSync(join(root, output), { recursive: true, force: true });
    mkdirSync(join(root, output), { recursive: true });
    tar(['-xzf', '.cache/blocwork.tgz', '-C', output, '--strip-components=1']);
  });
}
