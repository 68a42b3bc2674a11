import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root, tar } from './run.js';
import { whenChanged } from './when-changed.js';

export const TARBALL = join(root, '.cache', 'blocwork.tgz');

export function buildLibrary() {
  const inputs = ['src', 'scripts/build', 'tsconfig.json', 'package.json', 'package-lock.json'];
  // Imported late, because the compiler is slow to load and may only just have been installed.
  const build = async () => (await import('../build/dist.js')).writeDist();
  return whenChanged('library', { inputs, output: 'dist' }, build);
}

/** Packs the library and unpacks it for the examples, so they run on what users would install. */
export async function packLibrary() {
  await buildLibrary();
  const output = 'examples/node_modules/blocwork';
  await whenChanged('pack', { inputs: ['dist', 'package.json', 'README.md'], output }, () => {
    const packed = npm(['pack', '--silent', '--pack-destination', '.cache'], { stdio: 'pipe' });
    renameSync(join(root, '.cache', packed.trim().split('\n').at(-1)), TARBALL);
    rmSync(join(root, output), { recursive: true, force: true });
    mkdirSync(join(root, output), { recursive: true });
    tar(['-xzf', '.cache/blocwork.tgz', '-C', output, '--strip-components=1']);
  });
}
