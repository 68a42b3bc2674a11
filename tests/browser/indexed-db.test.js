import { describe, expect, test } from 'vitest';
import { eventually, useBrowser } from './browser.js';
import { tabsOf } from './persistence-tab.js';

const session = useBrowser();
const tab = tabsOf(session);
const STORAGE = 'lib.hydrated.indexedDbStorage()';
const kept = `lib.hydrated.recover('notes', ${STORAGE}).then((all) => all.map((each) => each.stored.value))`;

describe("a hidden tab's last edit, which meets another tab's entry,", () => {
  /** The second tab hears no news, and its own writes never get the lock. */
  async function meet(first, meanwhile) {
    const context = await session.context();
    const [active, late] = [await tab({ context }), await tab({ context })];
    await late.evaluate('void (BroadcastChannel = undefined)');
    await active.evaluate(`lib.start('indexedDb', { sync: true }).then(() => ${first})`);
    await late.evaluate(`lib.start('indexedDb', { sync: true })`);
    await active.evaluate(
      `(async () => { ${meanwhile}; notes.set(['bob']); await notes.close(); })()`,
    );
    await late.evaluate(`navigator.locks.request = () => new Promise(() => {});
      notes.set([...notes.state, 'late']); dispatchEvent(new Event('pagehide'))`);
    // The note takes a moment to reach the other tab's localStorage.
    await eventually(() => active.evaluate('localStorage.length')).toBe(1);
    expect(await active.evaluate(`lib.start('indexedDb', { sync: true })`)).toEqual(['bob']);
    return active.evaluate(kept);
  }
  const alice = `(notes.set(['alice']), notes.flush())`;

  test.each(['notes.clear()', `lib.hydrated.clearAll(${STORAGE})`])(
    'goes with the entry that %s removed',
    async (clear) => expect(await meet(alice, `await ${clear}`)).toEqual([]),
  );

  test('is kept if nothing was cleared', async () =>
    expect(await meet(alice, '')).toEqual([['alice', 'late']]));

  test('is kept if it began on an empty key', async () =>
    expect(await meet('0', '')).toEqual([['late']]));
});

describe('as WebKit needs for its back/forward cache,', () => {
  test.each([
    ['at once there', 'Mozilla/5.0 AppleWebKit/605.1.15 Safari/605.1.15', true],
    ['by the browser in Chromium, which could hang otherwise', undefined, false],
  ])('each transaction is committed %s', async (_, userAgent, isCommitted) => {
    const page = await tab({ context: await session.context({ userAgent }) });
    const committed = await page.evaluate(async () => {
      const storage = window.lib.hydrated.indexedDbStorage();
      await storage.getItem('a');
      const { transaction } = IDBDatabase.prototype;
      const { commit } = IDBTransaction.prototype;
      const verdicts = [];
      IDBTransaction.prototype.commit = function () {
        this.isCommitted = true;
        commit.call(this);
      };
      IDBDatabase.prototype.transaction = function (...args) {
        const made = transaction.apply(this, args);
        queueMicrotask(() => verdicts.push(!!made.isCommitted));
        return made;
      };
      await Promise.all([
        storage.setItem('a', 'b'),
        storage.getItem('a'),
        storage.keys(),
        storage.removeItem('a'),
      ]);
      return verdicts;
    });
    expect(committed).toEqual(Array(4).fill(isCommitted));
  });

  test('a page that leaves while it moves a note in lets go, and the note stays', async () => {
    const page = await tab();
    const outcomes = await page.evaluate(async () => {
      const storage = window.lib.hydrated.indexedDbStorage();
      localStorage.setItem('blocwork.journal:["blocwork","a"]', '\nnoted');
      const { get } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.get = function (key) {
        IDBObjectStore.prototype.get = get;
        queueMicrotask(() => dispatchEvent(new Event('pagehide')));
        return get.call(this, key);
      };
      return [await storage.getItem('a').catch(({ name }) => name), await storage.getItem('a')];
    });
    expect(outcomes).toEqual(['AbortError', 'noted']);
  });
});

describe('where it fails as Firefox does,', () => {
  test('a write that is refused after a quota error is made again', async () => {
    const page = await tab();
    await page.evaluate(`const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = () => {
        IDBObjectStore.prototype.put = put;
        throw new DOMException('A mutation operation was attempted', 'InvalidStateError');
      };
      lib.start('indexedDb').then(() => (notes.set('fits'), notes.close()))`);
    expect(
      await page.evaluate(`lib.start('indexedDb').then((state) => [state, lib.errors])`),
    ).toEqual(['fits', []]);
  });

  test('a quota error that only the request has counts as a full storage', async () => {
    const page = await tab();
    await page.evaluate(`const { put } = IDBObjectStore.prototype;
      Object.defineProperty(IDBTransaction.prototype, 'error', { value: new DOMException('', 'AbortError') });
      IDBObjectStore.prototype.put = function (...args) {
        queueMicrotask(() => this.transaction.abort());
        return Object.defineProperty(put.apply(this, args), 'error', { value: new DOMException('', 'QuotaExceededError') });
      }; 0`);
    expect(await page.evaluate(`${STORAGE}.setItem('a', 'b').catch(({ name }) => name)`)).toBe(
      'QuotaExceededError',
    );
  });
});

test('a real quota error is reported as a full storage, and a change is stored once there is room', async () => {
  const page = await tab();
  const devtools = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 500_000 });
  await page.evaluate(`lib.start('indexedDb')`);
  const noise = `Array.from({ length: 200_000 }, () => Math.random().toString(36)).join('')`;
  expect(await page.evaluate(`notes.set(${noise}), notes.flush().catch(String)`)).toMatch(
    /the storage is full/,
  );
  // Under the same quota, Chromium may go on refusing even the smallest write.
  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await page.evaluate(`notes.set('fits'), notes.close()`);
  expect(await page.evaluate(`lib.start('indexedDb')`)).toBe('fits');
});
