import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { npm, root } from './run.js';

const read = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

/** Runs `npm ci` in a folder if a package in its lock file is missing or has another version. */
export function installIfNeeded(folder = '.', ...extraFlags) {
  const isInstalled = ([path, { version, optional, devOptional, peer }]) =>
    !path ||
    optional ||
    devOptional ||
    peer ||
    (existsSync(join(root, folder, path, 'package.json')) &&
      read(folder, path, 'package.json').version?.endsWith(version));
  if (Object.entries(read(folder, 'package-lock.json').packages).every(isInstalled)) return;
  console.error(`Installing the dependencies of ${folder === '.' ? 'the library' : folder}…`);
  const flags = ['--include=dev', '--prefer-offline', '--no-audit', '--no-fund'];
  npm(['ci', ...flags, ...extraFlags], { cwd: join(root, folder) });
}

/**
 * Installs sets of tools from `tools/`, and links them into the root's node_modules. Tests, configs,
 * editors and `npx` then find them as if the root listed them, while a git install is spared them.
 */
export function useTools(...sets) {
  installIfNeeded();
  for (const set of sets) {
    installIfNeeded(`tools/${set}`);
    const from = join(root, 'tools', set, 'node_modules');
    const hasBins = process.platform !== 'win32' && existsSync(join(from, '.bin'));
    const bins = hasBins ? readdirSync(join(from, '.bin')).map((name) => `.bin/${name}`) : [];
    const names = Object.keys(read('tools', set, 'package.json').devDependencies);
    for (const name of [...names, ...bins])
      link(join(from, name), join(root, 'node_modules', name));
  }
}

function link(target, path) {
  if (existsSync(path)) return;
  if (lstatSync(path, { throwIfNoEntry: false })) rmSync(path);
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(relative(realpathSync(dirname(path)), realpathSync(target)), path, 'junction');
}
