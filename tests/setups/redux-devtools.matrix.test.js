import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { bundle } from '../../scripts/lib/bundle.js';
import { root } from '../../scripts/lib/run.js';
import { serveBlank } from '../browser/blank-site.js';
import { eventually } from '../browser/browser.js';
import { launchWithExtension } from './redux-devtools.js';

const APP = `
  import { configure } from 'blocwork';
  import { devtools } from 'blocwork/devtools';
  import { Box } from './tests/support/blocs.js';
  configure({ observer: devtools() });
  Object.assign(window, { Box, box: new Box(0) });`;

let browser, site, script, app, monitor;

beforeAll(async () => {
  [browser, site, script] = await Promise.all([
    launchWithExtension(),
    serveBlank(),
    bundle(APP, { resolveDir: root }),
  ]);
});
afterAll(async () => {
  await browser?.context.close();
  site?.close();
});

async function startApp() {
  await app.goto(site.url);
  await app.addScriptTag({ content: script });
  await eventually(actions).toEqual(['@@INIT', 'Box/@created']);
}

beforeEach(async ({ skip }) => {
  skip(!browser, 'This browser loads no extension. Set CHROMIUM to the path of a full Chromium.');
  app = await browser.context.newPage();
  monitor = await browser.context.newPage();
  await monitor.goto(browser.monitorUrl);
  await startApp();
});
afterEach(async () => {
  await app?.close();
  await monitor?.close();
});

const rows = () => monitor.locator('[data-id]');
const actions = () => rows().locator('> :first-child').allTextContents();
const press = (name) => monitor.getByRole('button', { name }).click();
const reads = (expression) => eventually(() => app.evaluate(expression));

async function act(code, count) {
  await app.evaluate(`(async () => { ${code} })()`);
  await eventually(() => rows().count()).toBe(count);
}

async function pressInRow(index, name) {
  await rows().nth(index).hover();
  await rows().nth(index).getByText(name).click();
}

test('Jump and the slider restore the very state, also among states that look alike', async () => {
  await act(
    `class Pin { #n; constructor(n) { this.#n = n } }
    window.states = [new Pin(1), new Pin(2), new Pin(3)];
    for (const state of states) box.set(state);`,
    5,
  );
  await pressInRow(2, 'Jump');
  await reads('states.indexOf(box.state)').toBe(0);
  await press('Go forward');
  await reads('states.indexOf(box.state)').toBe(1);
  expect(await rows().count()).toBe(5);
});

test("a jump does not give a closed bloc's state to a later one", async () => {
  await act(
    `box.set(1); const a = new Box('a'); a.set('A'); await a.close();
    window.later = new Box('b'); box.set(2);`,
    8,
  );
  await pressInRow(4, 'Jump');
  await reads('[box.state, later.state]').toEqual([1, 'b']);
});

test('Skip is refused with a message in the monitor', async () => {
  await act('box.set(1); box.set(2)', 4);
  await pressInRow(2, 'Skip');
  await monitor.getByText('blocwork cannot skip an action').waitFor();
  expect(await app.evaluate('box.state')).toBe(2);
});

test('Revert goes to the first state, then to the last commit, and Reset to the first again', async () => {
  await act('box.set(1)', 3);
  await press('Roll back');
  await reads('box.state').toBe(0);
  await act('box.set(2)', 2);
  await press('Remove all actions');
  await eventually(actions).toEqual(['@@INIT']);
  await act('box.set(3)', 2);
  await press('Roll back');
  await reads('box.state').toBe(2);
  await press('Reset to the state');
  await reads('box.state').toBe(0);
});

test('a paused monitor stays paused when its history starts again', async () => {
  await act('box.set(1)', 3);
  await press('Pause recording');
  await monitor.getByRole('button', { name: 'Start recording' }).waitFor();
  await press('Reset to the state');
  await eventually(actions).toEqual(['@@INIT']);
  await app.evaluate('box.set(2)');
  await press('Start recording');
  await monitor.getByRole('button', { name: 'Pause recording' }).waitFor();
  await act(`box.send('toast')`, 2);
  expect(await actions()).toEqual(['@@INIT', 'Box/@effect']);
});

test.each([['recording'], ['paused']])(
  'an export with a large state imports into a new run, while %s',
  async (mode) => {
    await act(
      `window.list = new Box(Array.from({ length: 5000 }, (_, id) => ({ id, at: new Date(id) })));
      box.set(1); box.set(2);`,
      5,
    );
    const [download] = await Promise.all([monitor.waitForEvent('download'), press('Export')]);
    await startApp();
    await act('window.list = new Box([])', 3);
    if (mode === 'paused') {
      await press('Pause recording');
      await monitor.getByRole('button', { name: 'Start recording' }).waitFor();
    }
    await monitor.locator('input[type=file]').setInputFiles(await download.path());
    await reads('[box.state, list.state[4999]?.at.getTime()]').toEqual([2, 4999]);
    await eventually(() => rows().count()).toBe(5);
    await pressInRow(3, 'Jump');
    await reads('[box.state, list.state.length]').toEqual([1, 5000]);
  },
);
