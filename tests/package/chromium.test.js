import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/lib/run.js';
import { check, folder } from './project.js';

const SPARE = 'tools/spare-chromium/node_modules/@sparticuz/chromium';

/**
 * Asks twice for a browser, on a Linux whose apt-get, Playwright and npm are stand-ins. Each notes
 * its call, and delivers if it is among those that `work`.
 */
function find({ system = 'debian', uid = 0, arch = 'x64', has = {}, work = [] }) {
  const machine = folder();
  for (const path of ['scripts/lib', 'tools/spare-chromium/unpack.js'])
    cpSync(join(root, path), join(machine.path, path), { recursive: true });
  const tool = (name, files) => `#!${process.execPath}
    const fs = process.getBuiltinModule('fs');
    if (process.argv[2] !== 'update') {
      fs.appendFileSync('${machine.path}/calls', '${name} ');
      for (const [file, text] of Object.entries(${JSON.stringify(work.includes(name) ? files : {})})) {
        fs.mkdirSync('${machine.path}/' + file.replace(/[^/]+$/, ''), { recursive: true });
        fs.writeFileSync('${machine.path}/' + file, text);
      }
    }`;
  machine.write({
    ...has,
    calls: '',
    'package.json': { type: 'module' },
    'bin/apt-get': tool('apt-get', { 'bin/chromium': '' }),
    'bin/npm': tool('npm', {
      [`${SPARE}/package.json`]: '{ "version": "1" }',
      [`${SPARE}/index.js`]: `exports.executablePath = () => 'spare';`,
    }),
    'node_modules/playwright-core/cli.js': tool('playwright', { downloaded: '' }),
    'node_modules/playwright-core/index.js': `exports.chromium = { executablePath: () => 'downloaded' };`,
    'tools/spare-chromium/package-lock.json': {
      packages: { 'node_modules/@sparticuz/chromium': { version: '1' } },
    },
    'main.js': `import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      const { existsSync, readFileSync } = fs;
      const isRelease = (path) => path === '/etc/os-release';
      fs.existsSync = (path) => isRelease(path) || (!/^.Applications/.test(path) && existsSync(path));
      fs.readFileSync = (path, ...rest) => (isRelease(path) ? 'ID=${system}' : readFileSync(path, ...rest));
      syncBuiltinESMExports();
      Object.defineProperties(process, { platform: { value: 'linux' }, arch: { value: '${arch}' }, getuid: { value: () => ${uid} } });
      const { findChromium } = await import('./scripts/lib/chromium.js');
      await findChromium();
      console.log((await findChromium()).executablePath);`,
  });
  for (const name of ['apt-get', 'npm']) chmodSync(join(machine.path, 'bin', name), 0o755);
  const env = { PATH: join(machine.path, 'bin'), CHROMIUM: '', npm_execpath: '' };
  const [path] = check(machine.run(process.execPath, ['main.js'], env)).split('\n');
  const calls = readFileSync(join(machine.path, 'calls'), 'utf8').trim();
  return [path.replace(`${machine.path}/`, ''), calls];
}

const work = ['apt-get', 'playwright', 'npm'];

test.each([
  ['an installed one', { work, has: { 'bin/google-chrome': '' } }, 'bin/google-chrome', ''],
  ["Debian's, as root", { work }, 'bin/chromium', 'apt-get'],
  ["Playwright's, for another user", { work, uid: 1000 }, 'downloaded', 'playwright'],
  ["Playwright's, on Ubuntu", { work, system: 'ubuntu' }, 'downloaded', 'playwright'],
  ["Playwright's, if apt-get fails", { work: work.slice(1) }, 'downloaded', 'apt-get playwright'],
  ['the spare, if both fail', { work: ['npm'] }, 'spare', 'apt-get playwright npm'],
])('the browser is %s', (_name, machine, path, calls) => {
  expect(find(machine)).toEqual([path, calls]);
});

test('where there is none, the error names the fix', () => {
  expect(() => find({ arch: 'arm64' })).toThrow(/No Chromium was found.*set CHROMIUM/);
});

test('no other folder installs the spare', () => {
  const grep = ['grep', '-l', '--untracked', '@sparticuz/', '--', '*package-lock.json'];
  expect(execFileSync('git', grep, { cwd: root, encoding: 'utf8' })).toBe(
    'tools/spare-chromium/package-lock.json\n',
  );
});
