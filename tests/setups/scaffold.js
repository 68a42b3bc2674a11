import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { TARBALL } from '../../scripts/lib/library.js';
import { root } from '../../scripts/lib/run.js';
import { check, folderAt } from '../package/project.js';

const readLock = (folder) => JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));

/**
 * A copy of `tests/setups/<name>` in which a plain `npm install` has added the packed library. It is
 * outside the checkout, so it finds none of our packages. Its node_modules stay for the next run,
 * so only one test file may use each set-up.
 */
export function scaffold(name) {
  const source = join(root, 'tests/setups', name);
  const checkout = createHash('sha256').update(root).digest('hex').slice(0, 8);
  const path = join(realpathSync(tmpdir()), `blocwork-setups-${checkout}`, name);
  mkdirSync(path, { recursive: true });
  const stale = readdirSync(path).filter((entry) => entry !== 'node_modules');
  for (const entry of [...stale, 'node_modules/blocwork', 'node_modules/.package-lock.json'])
    rmSync(join(path, entry), { recursive: true, force: true });
  cpSync(source, path, { recursive: true, filter: (from) => basename(from) !== 'node_modules' });
  cpSync(TARBALL, join(path, 'blocwork.tgz'));

  const app = folderAt(path);
  app.write({ 'package-lock.json': withOwnDependencies(readLock(source)) });
  check(app.run('npm', ['install', './blocwork.tgz', '--prefer-offline', '--no-audit']));
  return app;
}

/** Pins the library's dependencies too, so that a new release of one cannot change a result. */
function withOwnDependencies(lock) {
  const own = Object.entries(readLock(root).packages).filter(
    ([path, { dev, devOptional }]) => path && !dev && !devOptional,
  );
  return { ...lock, packages: { ...Object.fromEntries(own), ...lock.packages } };
}
