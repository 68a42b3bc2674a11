import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { npm } from './lib/run.js';

// Writes or updates the lock file of each folder given, and installs nothing.
const folders = process.argv.slice(2).map((folder) => resolve(folder));
if (folders.length === 0 || !folders.every((path) => existsSync(join(path, 'package.json')))) {
  console.error('Usage: npm run lock -- <folder with a package.json>...');
  process.exit(1);
}
for (const cwd of folders) {
  const settings = join(cwd, '.npmrc');
  if (!existsSync(settings)) writeFileSync(settings, 'omit-lockfile-registry-resolved=true\n');
  npm(['install', '--package-lock-only', '--ignore-scripts', '--prefer-offline'], { cwd });
}
