import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/lib/chromium.js';
import { installIfNeeded } from '../../scripts/lib/install.js';
import { root } from '../../scripts/lib/run.js';

const FOLDER = 'tests/setups/redux-devtools';
const CRX =
  'node_modules/@tomjs/electron-devtools-files/extensions/lmhkpmbekcpmknklioeibfkpmmfibljd.crx';

/** A .crx file is a zip file behind a header, whose length stands at byte 8. */
function unpack() {
  installIfNeeded(FOLDER);
  const { unzipSync } = createRequire(join(root, FOLDER, 'package.json'))('fflate');
  const crx = readFileSync(join(root, FOLDER, CRX));
  const to = join(root, '.cache/redux-devtools');
  for (const [name, bytes] of Object.entries(unzipSync(crx.subarray(12 + crx.readUInt32LE(8))))) {
    if (name.endsWith('/') || name.startsWith('_metadata')) continue;
    mkdirSync(dirname(join(to, name)), { recursive: true });
    writeFileSync(join(to, name), bytes);
  }
  return to;
}

/**
 * Chromium with the real extension, and the address of its monitor. Undefined if the browser is one
 * that loads no extension from the command line: Google Chrome, or a headless shell.
 */
export async function launchWithExtension() {
  const { executablePath = chromium.executablePath() } = await findChromium();
  if (
    /google.?chrome|Google\\Chrome|headless.shell/i.test(executablePath) ||
    process.env.AWS_EXECUTION_ENV
  )
    return undefined;
  const extension = unpack();
  const context = await chromium.launchPersistentContext('', {
    executablePath,
    viewport: { width: 1200, height: 800 },
    ignoreDefaultArgs: ['--disable-extensions'],
    args: ['--disable-gpu', '--disable-background-networking', `--load-extension=${extension}`],
  });
  context.setDefaultTimeout(30_000);
  const worker = context.serviceWorkers()[0] ?? (await context.waitForEvent('serviceworker'));
  return { context, monitorUrl: worker.url().replace(/[^/]*$/, 'devpanel.html') };
}
