import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root } from './run.js';

const read = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));

/** Runs `npm ci` if a package in the lock file is missing or has another version. */
export function installIfNeeded() {
  const isInstalled = ([path, { version, optional, link }]) =>
    !path.includes('node_modules') ||
    optional ||
    link ||
    (existsSync(join(root, path, 'package.json')) &&
      read(join(path, 'package.json')).version?.endsWith(version));
  if (Object.entries(read('package-lock.json').packages).every(isInstalled)) return;
  console.error('Installing dependencies…');
  npm(['ci', '--include=dev', '--no-audit', '--no-fund']);
}
