import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { unpack } from '../../tools/spare-chromium/unpack.js';
import { installIfNeeded } from './install.js';
import { root } from './run.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const APPS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
const SPARE = 'tools/spare-chromium';
const FIX = 'Install it, or set CHROMIUM to its path.';
const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking'];

function installed() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.CHROMIUM || [...onPath, ...APPS, chromium.executablePath()].find(existsSync);
}

/** Runs a command whose failure only means that the next source is tried. */
function attempt(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync(command, args, { cwd: root, env, stdio: ['ignore', 'ignore', 'inherit'] });
}

function fromDebian() {
  // Not on Ubuntu, whose package only points to a snap.
  const system = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  if (process.getuid?.() !== 0 || !/^ID=debian$/m.test(system)) return undefined;
  console.error("Installing Debian's Chromium…");
  attempt('apt-get', 'update');
  attempt('apt-get', 'install', '-y', '--no-install-recommends', 'chromium', 'fonts-liberation');
  return installed();
}

function fromPlaywright() {
  console.error("Downloading Playwright's Chromium…");
  attempt(process.execPath, 'node_modules/playwright-core/cli.js', 'install', 'chromium');
  return installed();
}

function spare() {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    throw new Error(`No Chromium was found, and none could be downloaded. ${FIX}`);
  installIfNeeded(SPARE);
  return unpack();
}

/** An installed browser, else Debian's, else Playwright's, and only then a third party's build. */
export async function findChromium() {
  // The spare is there only if the others failed before, and they are slow to fail.
  const hasSpare = existsSync(join(root, SPARE, 'node_modules'));
  const found = installed() ?? (hasSpare ? undefined : (fromDebian() ?? fromPlaywright()));
  return { executablePath: found ?? (await spare()) };
}

export async function launchChromium() {
  try {
    return await chromium.launch({ ...(await findChromium()), args });
  } catch (cause) {
    throw new Error(`Chromium did not start. ${FIX}`, { cause });
  }
}
