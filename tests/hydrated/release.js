import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root } from '../../scripts/lib/run.js';

/** The last commit that wrote format 1. */
const RELEASE = '2b5c428';

/** False in a copy of the project without its history. */
export const hasRelease =
  spawnSync('git', ['cat-file', '-e', `${RELEASE}^{commit}`], { cwd: root }).status === 0;

/** The `blocwork/hydrated` entries of that commit, built from its source. `tools/test` has the idb-keyval that it used. */
export function buildRelease() {
  mkdirSync(join(root, '.cache'), { recursive: true });
  const directory = mkdtempSync(join(root, '.cache', 'release-'));
  try {
    const input = execFileSync('git', ['archive', RELEASE, 'src/core', 'src/hydrated'], {
      cwd: root,
    });
    execFileSync('tar', ['-x'], { cwd: directory, input });
    const outfile = join(directory, 'release.cjs');
    buildSync({
      stdin: {
        contents: `export * from './src/hydrated'; export * from './src/hydrated/node';`,
        resolveDir: directory,
      },
      bundle: true,
      platform: 'node',
      outfile,
    });
    return createRequire(import.meta.url)(outfile);
  } finally {
    rmSync(directory, { recursive: true });
  }
}
