import { describe, expect, test } from 'vitest';
import { eventually, useBrowser } from './browser.js';
import { bundle } from '../../scripts/lib/bundle.js';

const session = useBrowser();

const SOURCE = `
  import * as hydrated from 'blocwork/hydrated';
  export { hydrated };
  export const errors = [];
  class Notes extends hydrated.HydratedCubit {
    set(state) { this.emit(state); }
    onError(error) { errors.push(error.problem + ' ' + error.cause?.name); }
  }
  const storages = { session: () => hydrated.webStorage('session'), indexedDb: hydrated.indexedDbStorage };
  export async function start(storage, options) {
    window.notes = new Notes([], { key: 'notes', storage: storages[storage]?.(), ...options });
    await notes.hydrated;
    return notes.state;
  }`;

async function tab({ minify, context } = {}) {
  const page = await (context ?? (await session.context())).newPage();
  await page.addInitScript(await bundle(SOURCE, { minify }));
  await page.goto('/');
  return page;
}

describe.each(['local', 'session', 'indexedDb'])('%s', (storage) => {
  test('a reload straight after an emit loses nothing, five times over', async () => {
    const page = await tab();
    for (let round = 0; round <= 5; round++) {
      expect(await page.evaluate(`lib.start('${storage}')`)).toEqual([...Array(round).keys()]);
      // No timer may run, so only the page's own last moments can save the state.
      const emitAndReload = `setTimeout = () => 1; notes.set([...notes.state, ${round}]); location.reload()`;
      await Promise.all([page.waitForEvent('load'), page.evaluate(emitAndReload)]);
    }
  });
});

describe.each(['local', 'indexedDb'])('%s', (storage) => {
  test('two tabs that edit at once converge, with both edits', async () => {
    const context = await session.context();
    const tabs = [await tab({ context }), await tab({ context })];
    const options = `{ sync: true, merge: (a, b) => [...new Set([...a, ...b])].sort() }`;
    for (const page of tabs) await page.evaluate(`lib.start('${storage}', ${options})`);
    const edit = async ([name, at]) => {
      await new Promise((resolve) => setTimeout(resolve, at - Date.now()));
      for (let n = 0; n < 5; n++) {
        window.notes.set([...window.notes.state, name + n].sort());
        await window.notes.flush();
      }
    };
    const at = Date.now() + 300;
    await Promise.all(tabs.map((page, index) => page.evaluate(edit, ['ab'[index], at])));
    const all = [...'ab'].flatMap((name) => [0, 1, 2, 3, 4].map((n) => name + n));
    for (const page of tabs) await eventually(() => page.evaluate('notes.state')).toEqual(all);
    const third = await tab({ context });
    await third.evaluate(`lib.start('${storage}', ${options})`);
    await eventually(() => third.evaluate('notes.state')).toEqual(all);
  });

  test('a minified build reads what an unminified one stored', async () => {
    const context = await session.context();
    const plain = await tab({ context });
    await plain.evaluate(
      `lib.start('${storage}').then(() => (notes.set(new Map([[1n, new Date(5)]])), notes.close()))`,
    );
    const minified = await tab({ context, minify: true });
    expect(
      await minified.evaluate(`lib.start('${storage}').then((map) => map.get(1n).getTime())`),
    ).toBe(5);
    expect(await minified.evaluate('notes.constructor.name')).not.toBe('Notes');
  });
});

test("a closing page's last state is kept aside, not written, if IndexedDB has changed under it", async () => {
  const page = await tab();
  const newer = '{"blocwork":1,"version":9,"state":["newer"]}';
  await page.evaluate(
    `lib.start('indexedDb').then(() => lib.hydrated.indexedDbStorage().setItem('notes', '${newer}'))`,
  );
  const emitAndReload = `setTimeout = () => 1; notes.set('last'); IDBDatabase.prototype.transaction = () => ({ objectStore: () => ({ get: () => ({}) }) }); location.reload()`;
  await Promise.all([page.waitForEvent('load'), page.evaluate(emitAndReload)]);
  expect(await page.evaluate(`lib.hydrated.indexedDbStorage().getItem('notes')`)).toBe(newer);
  expect(
    await page.evaluate(`lib.hydrated.recover('notes', lib.hydrated.indexedDbStorage())`),
  ).toMatchObject([{ stored: { value: 'last' } }]);
});

test('a full quota is reported, keeps the old entry, and the next change is stored', async () => {
  const page = await tab();
  await page.evaluate(`lib.start().then(() => (notes.set('small'), notes.flush()))`);
  await page.evaluate(`notes.set('x'.repeat(6e6)), notes.flush().catch(() => {})`);
  expect(await page.evaluate('[lib.errors, notes.state.length, localStorage.notes]')).toEqual([
    ['write QuotaExceededError'],
    6e6,
    expect.stringContaining('small'),
  ]);
  await page.evaluate(`notes.set('fits'), notes.flush()`);
  await page.reload();
  expect(await page.evaluate('lib.start()')).toBe('fits');
});

test('where storage throws on access, the app goes on and is told', async () => {
  const page = await tab();
  // A sandboxed frame has no origin, so the browser itself denies it storage.
  await page.setContent('<iframe sandbox="allow-scripts" src="/"></iframe>');
  const frame = page.frames()[1];
  await frame.evaluate(`lib.start().then(() => (notes.set('in memory'), notes.close()))`);
  expect(await frame.evaluate('[notes.state, ...new Set(lib.errors)]')).toEqual([
    'in memory',
    'read SecurityError',
  ]);
  session.problems = session.problems.filter((problem) => !/CORS policy|ERR_FAILED/.test(problem));
});
