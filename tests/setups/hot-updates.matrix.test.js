import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { eventually, useBrowser } from '../browser/browser.js';
import { scaffold } from './scaffold.js';
import { serve } from './serve.js';

const session = useBrowser();
let app, server;

const read = (file) => readFileSync(join(app.path, file), 'utf8');

function edit(file, from, to) {
  expect(read(file)).toContain(from);
  app.write({ [file]: read(file).replace(from, to) });
}

beforeAll(async () => {
  app = scaffold('hot-updates');
  for (const name of readdirSync(join(app.path, 'vue')).filter((each) => each.endsWith('.vue')))
    app.write({ [`vapor/${name}`]: read(`vue/${name}`).replace(' setup>', ' setup vapor>') });
  server = await serve(app, ['node_modules/vite/bin/vite.js']);
});
afterAll(() => server?.stop());

describe.each([
  ['react', 'jsx'],
  ['vue', 'vue'],
  ['vapor', 'vue'],
  ['svelte', 'svelte'],
])('hot updates in %s', (name, extension) => {
  let edits = 0;

  /** Opens the app on blocs of its own, so that no other test's edit reaches it. */
  async function open() {
    const folder = `${name}-${++edits}`;
    for (const part of ['blocs', name])
      for (const file of readdirSync(join(app.path, part)))
        app.write({ [`${folder}/${part}/${file}`]: read(`${part}/${file}`) });
    const page = await session.open(`${server.url}/${folder}/${name}/`);
    const text = async () => (await page.locator('button').allInnerTexts()).join();
    const step = () => page.locator('button').click();
    await step();
    await eventually(text).toBe('count 1 scaled 2 local 1');
    await page.evaluate('globalThis.isSamePage = true');
    return {
      text,
      step,
      edit: (file, from, to) => edit(`${folder}/${file}`, from, to),
      async expectNothingLeft() {
        await eventually(() => page.evaluate('[openBlocs(), isSamePage]')).toEqual([3, true]);
      },
    };
  }

  test('an edit to the markup keeps the blocs that are provided above it', async () => {
    const view = await open();
    view.edit(`${name}/CountView.${extension}`, 'count {', 'total {');
    // Svelte sets an edited component up again.
    await eventually(view.text).toBe(`total 1 scaled 2 local ${name === 'svelte' ? 0 : 1}`);
    await view.step();
    await eventually(view.text).toMatch(/^total 2 scaled 4/);
    await view.expectNothingLeft();
  });

  test('an edited bloc runs its new code, and the bloc that read it follows the new one', async () => {
    const view = await open();
    view.edit('blocs/counter-cubit.js', '+ 1', '+ 10');
    await eventually(view.text).toMatch(/^count 0 scaled 0/);
    await view.step();
    await eventually(view.text).toMatch(/^count 10 scaled 20/);
    await view.expectNothingLeft();
  });

  test('an edited bloc that is looked up by its class is found again', async () => {
    const view = await open();
    view.edit('blocs/scaled-cubit.js', '* 2', '* 3');
    await eventually(view.text).toMatch(/^count 1 scaled 3/);
    await view.step();
    await eventually(view.text).toMatch(/^count 2 scaled 6/);
    await view.expectNothingLeft();
  });

  test("a component's own bloc runs its new code", async () => {
    const view = await open();
    view.edit('blocs/local-cubit.js', '+ 1', '+ 5');
    await eventually(view.text).toBe('count 1 scaled 2 local 0');
    await view.step();
    await eventually(view.text).toBe('count 2 scaled 4 local 5');
    await view.expectNothingLeft();
  });

  test('an edit to the function that creates a bloc takes effect', async () => {
    const view = await open();
    view.edit(`${name}/AppRoot.${extension}`, 'CounterCubit(0)', 'CounterCubit(7)');
    await eventually(view.text).toMatch(/^count 7 scaled 14/);
    await view.expectNothingLeft();
  });
});

test.each([
  ['a Vapor app', ''],
  ['an app with a virtual DOM', '?mixed'],
])('Vapor components in %s provide, listen and end inner first', async (_, query) => {
  const page = await session.open(`${server.url}/vapor-life/${query}`);
  await page.getByText('count 2').waitFor();
  expect((await page.evaluate('log.splice(0)')).sort()).toEqual([
    'inner waited',
    'outer waited',
    'state 1',
    'state 2',
  ]);
  await page.evaluate('app.unmount()');
  await eventually(() => page.evaluate('log')).toEqual(['found it open', 'closed', 'disposed']);
});
