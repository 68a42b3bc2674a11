import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { node } from './run.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const APPS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking'];

/** `CHROMIUM`, else an installed browser, else the one in @sparticuz/chromium, else a download. */
export async function findChromium() {
  if (process.env.CHROMIUM) return { executablePath: process.env.CHROMIUM };
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = [...onPath, ...APPS, chromium.executablePath()].find(existsSync);
  if (installed) return { executablePath: installed };
  if (process.platform === 'linux' && process.arch === 'x64') {
    // With this set, the package also unpacks the system libraries that its browser needs.
    process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
    const { default: bundled } = await import('@sparticuz/chromium');
    return { executablePath: await bundled.executablePath() };
  }
  node(['node_modules/playwright-core/cli.js', 'install', 'chromium']);
  return { executablePath: chromium.executablePath() };
}

export async function launchChromium() {
  try {
    return await chromium.launch({ ...(await findChromium()), args });
  } catch (cause) {
    throw new Error('Chromium did not start. Install it, or set CHROMIUM to its path.', { cause });
  }
}
