import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { launchChromium } from '../scripts/lib/chromium.js';
import { node } from '../scripts/lib/run.js';

// A page that is isolated from others has a clock of 5 µs, and not of 100.
const ISOLATED = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

async function chromium() {
  const turns = readFileSync(new URL('turns.js', import.meta.url));
  const server = createServer(({ url }, response) => {
    const [type, body] = url === '/' ? ['html', '<!doctype html><body>'] : ['javascript', turns];
    response.writeHead(200, { 'content-type': `text/${type}`, ...ISOLATED }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchChromium();
  return {
    version: browser.version(),
    async run(job) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      return page
        .evaluate(async (job) => (await import('/turns.js')).takeTurns(job), job)
        .finally(() => page.close());
    },
    close: () => browser.close().then(() => server.close()),
  };
}

/** Each starts an engine, whose `run` takes turns in a fresh page or process. */
export const engines = {
  Chromium: chromium,
  Node: () => ({
    version: process.versions.node,
    run: (job) =>
      JSON.parse(node(['bench/worker.js'], { stdio: 'pipe', input: JSON.stringify(job) })),
    close() {},
  }),
};
