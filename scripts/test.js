import { buildExamples, buildNext } from './lib/examples.js';
import { installIfNeeded } from './lib/install.js';
import { node } from './lib/run.js';

installIfNeeded();
await buildExamples();
await buildNext();
// Once, here, so that parallel test files do not each unpack a browser.
await (await import('./lib/chromium.js')).findChromium();
try {
  node(['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
} catch {
  process.exitCode = 1;
}
