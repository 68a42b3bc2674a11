import { describe, expect, test } from 'vitest';
import { eventually, useBrowser } from './browser.js';
import { tabsOf } from './persistence-tab.js';

const session = useBrowser();
const tab = tabsOf(session);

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
  test.each(['notes.clear()', `lib.hydrated.clearAll(lib.storageOf('${storage}'))`])(
    'a logout by %s holds although the page goes at once',
    async (clear) => {
      const page = await tab();
      const start = `lib.start('${storage}', { sync: true })`;
      await page.evaluate(`${start}.then(() => (notes.set('alice'), notes.flush()))`);
      // The lock never comes, so only the page's own last moments can remove the entry.
      const logOut = `navigator.locks.request = () => new Promise(() => {});
        notes.set('nobody'); ${clear}; location.reload()`;
      await Promise.all([page.waitForEvent('load'), page.evaluate(logOut)]);
      expect(await page.evaluate(start)).toEqual([]);
      expect(await page.evaluate('localStorage.length')).toBe(0);
    },
  );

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

test('where BroadcastChannel is refused, as in Firefox without cookies, sync still stores', async () => {
  const page = await tab();
  await page.evaluate(`BroadcastChannel = function () { throw new DOMException('', 'SecurityError'); };
    lib.start('local', { sync: true }).then(() => (notes.set('stored'), notes.close()))`);
  expect(await page.evaluate('localStorage.notes')).toContain('stored');
});

test.each(['null', '{}'])('a localStorage that is %s is named as the cause', async (area) => {
  const page = await tab();
  await page.evaluate(
    `Object.defineProperty(window, 'localStorage', { value: ${area} }); lib.start()`,
  );
  expect(await page.evaluate(`notes.set('a'), notes.flush().catch(String)`)).toContain(
    'there is no localStorage here. Pass { storage }',
  );
});

test('a wrapper around IndexedDB gets every text, also as the page closes', async () => {
  const page = await tab();
  await page.evaluate(() => {
    const inner = window.lib.hydrated.indexedDbStorage();
    return window.lib.start({
      ...inner,
      getItem: async (key) => atob((await inner.getItem(key)) ?? '') || null,
      setItem: (key, text) => inner.setItem(key, btoa(text)),
    });
  });
  const emitAndReload = `setTimeout = () => 1; notes.set('secret'); location.reload()`;
  await Promise.all([page.waitForEvent('load'), page.evaluate(emitAndReload)]);
  expect(await page.evaluate('localStorage.length')).toBe(0);
  const stored = await page.evaluate(`lib.hydrated.indexedDbStorage().getItem('notes')`);
  expect(stored ?? '').not.toContain('secret');
});

test('a plain entry in localStorage moves into IndexedDB, encrypted', async () => {
  const page = await tab();
  await page.evaluate(`lib.start().then(() => (notes.set('secret'), notes.close()))`);
  const found = await page.evaluate(async () => {
    const { encrypted, indexedDbStorage, webStorage, withFallback } = window.lib.hydrated;
    const key = crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, [
      'encrypt',
      'decrypt',
    ]);
    const state = await window.lib.start(
      withFallback(encrypted(indexedDbStorage(), key), webStorage()),
    );
    return [state, localStorage.length, await indexedDbStorage().getItem('notes')];
  });
  expect(found).toEqual(['secret', 0, expect.stringContaining('"cipher":"AES-GCM"')]);
});

describe('an IndexedDB database', () => {
  const store = (page, state) => page.evaluate(`notes.set('${state}'), notes.flush()`);
  const afterReload = async (page) => (
    await page.reload(),
    page.evaluate(`lib.start('indexedDb')`)
  );

  test('can be deleted while it is in use', async () => {
    const page = await tab();
    await page.evaluate(`lib.start('indexedDb')`);
    await store(page, 'before');
    const deleting = `new Promise((end) => Object.assign(indexedDB.deleteDatabase('blocwork'),
      { onsuccess: () => end('deleted'), onblocked: () => end('blocked') }))`;
    expect(await page.evaluate(deleting)).toBe('deleted');
    await store(page, 'after');
    expect(await afterReload(page)).toBe('after');
  });

  test('is opened again after its connection was closed', async () => {
    const page = await tab();
    await page.evaluate(`{
      const { transaction } = IDBDatabase.prototype;
      IDBDatabase.prototype.transaction = function (...args) {
        return transaction.apply((window.connection = this), args);
      };
      lib.start('indexedDb');
    }`);
    await page.evaluate('connection.close()');
    await store(page, 'after');
    expect(await afterReload(page)).toBe('after');
  });

  test('of another program is left as it is', async () => {
    const page = await tab();
    const openTheirs = `new Promise((end, fail) => Object.assign(indexedDB.open('blocwork', 3), {
      onupgradeneeded: ({ target }) => target.result.createObjectStore('theirs'),
      onsuccess: ({ target }) => end([...target.result.objectStoreNames]),
      onerror: ({ target }) => fail(target.error),
    }))`;
    await page.evaluate(openTheirs);
    await page.evaluate(`lib.start('indexedDb')`);
    await store(page, 'ours');
    expect([await afterReload(page), await page.evaluate(openTheirs)]).toEqual([
      'ours',
      ['theirs'],
    ]);
  });
});
