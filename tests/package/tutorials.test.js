import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { answer } from '../../examples/weather/sample-service/service.js';
import { launchChromium } from '../../scripts/lib/chromium.js';
import { serveFolder } from '../support/static-host.js';
import { bin, check, project, strict } from './project.js';
import { samplesOf } from './samples.js';

const REACT = ['react', 'react-dom', '@types/react', '@types/react-dom'];
// What Vite's react-ts template gives, as far as the tutorials rest on it.
const TEMPLATE = {
  'index.html': '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
  'src/main.tsx': `import { StrictMode } from 'react'; import { createRoot } from 'react-dom/client';
    import App from './App';
    createRoot(document.getElementById('root')!).render(<StrictMode><App /></StrictMode>);`,
  'tsconfig.json': {
    compilerOptions: { ...strict, noUnusedLocals: true, noUnusedParameters: true, noEmit: true },
  },
};

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

/** Writes a tutorial's files in turn, checks the types, runs its tests and opens its build. */
async function follow(name, tests, onTestFinished) {
  const app = project({ linked: [...REACT, 'vite', 'vitest', 'zod'] });
  app.write(TEMPLATE);
  const written = new Set();
  for (const [file, code] of samplesOf(`docs/tutorials/${name}.md`)) {
    // A file is about to be replaced, so this is a step at which the reader has a working app.
    if (written.has(file)) check(app.node(bin('tsc')));
    written.add(file);
    app.write({ [file]: code });
  }
  check(app.node(bin('tsc')));
  expect(check(app.node(bin('vitest'), 'run'))).toContain(`Tests  ${tests} passed (${tests})`);
  check(app.node(bin('vite'), 'build'));
  const host = await serveFolder(join(app.path, 'dist'));
  onTestFinished(host.close);
  return { app, url: host.url, page: await browser.newPage() };
}

test('the timer counts, pauses, rings and resets', async ({ onTestFinished }) => {
  const { page, url } = await follow('timer', 2, onTestFinished);
  const alerts = [];
  page.on('dialog', (dialog) => (alerts.push(dialog.message()), dialog.dismiss()));
  await page.clock.install({ time: 0 });
  await page.goto(url);
  await page.clock.pauseAt(3_600_000);
  const shows = (text) => page.getByRole('timer').getByText(text, { exact: true }).waitFor();
  await page.getByText('Start').click();
  await page.clock.runFor(3000);
  await page.getByText('Pause').click();
  await page.clock.runFor(5000);
  await shows('7');
  await page.getByText('Start').click();
  await page.clock.fastForward(60_000);
  await shows('0');
  await page.clock.runFor(100);
  await expect.poll(() => alerts).toEqual(['Time is up.']);
  await page.getByText('Reset').click();
  await shows('10');
});

test('the weather app searches, and shows what it stored when the service is down', async ({
  onTestFinished,
}) => {
  const { app, page, url } = await follow('weather', 3, onTestFinished);
  let isDown = false;
  const asked = [];
  await page.route(/^https:/, (route) => {
    const { pathname, searchParams } = new URL(route.request().url());
    asked.push(searchParams.get('name'));
    const { status, body } = isDown ? { status: 500, body: {} } : answer(pathname, searchParams);
    return route.fulfill({ status, json: body, headers: { 'access-control-allow-origin': '*' } });
  });
  await page.goto(url);
  await page.getByLabel('City').pressSequentially('oslo\n');
  await page.getByText(/^Oslo: -?\d+ °C$/).waitFor();
  await page.getByLabel('City').clear();
  await page.getByLabel('City').pressSequentially('zzzzzz\n');
  await page.getByText('No such city.').waitFor();
  expect(await page.getByLabel('City').inputValue()).toBe('zzzzzz');
  await page.getByText('Switch units').click();
  const shown = await page.getByText(/^Oslo: -?\d+ °F$/).textContent();
  isDown = true;
  await page.reload();
  await page.getByText('Try again.').waitFor();
  expect(await page.getByRole('heading').textContent()).toBe(shown);
  expect(asked.at(-1)).toBe('oslo');

  const file = 'src/weather/weather-cubit.ts';
  app.write({
    [file]: readFileSync(join(app.path, file), 'utf8').replace('transformer: restartable()', ''),
  });
  expect(app.node(bin('vitest'), 'run').output).toMatch(/Found a race[^]*ends in state.*Oslo/);
});
