import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { samplesOf } from '../package/samples.js';
import { eventually, useBrowser } from './browser.js';
import { tabsOf } from './persistence-tab.js';

const session = useBrowser();
const tab = tabsOf(session);

async function tabs(count, source) {
  const context = await session.context();
  return Promise.all(Array.from({ length: count }, () => tab({ context, source })));
}

/** Has each tab add ids to its list from one moment on, and close. Resolves with all the ids. */
async function editAtOnce(pages, count) {
  const edit = async ([name, count, at]) => {
    await new Promise((resolve) => setTimeout(resolve, at - Date.now()));
    for (let n = 0; n < count; n++) {
      window.notes.set([...window.notes.state, name + n]);
      await window.notes.flush();
    }
    await window.notes.close();
  };
  const at = Date.now() + 300;
  await Promise.all(pages.map((page, index) => page.evaluate(edit, ['abc'[index], count, at])));
  return pages
    .flatMap((_, index) => Array.from({ length: count }, (_, n) => 'abc'[index] + n))
    .sort();
}

test.each([
  ['local', '{ sync: true, merge: (a, b) => [...new Set([...a, ...b])] }'],
  ['local', '{ sync: true }'],
  ['indexedDb', '{ sync: true, merge: (a, b) => [...new Set([...a, ...b])] }'],
  ['indexedDb', '{}'],
])('three tabs that write at once and close lose nothing: %s, %s', async (storage, options) => {
  const pages = await tabs(3);
  for (const page of pages) await page.evaluate(`lib.start('${storage}', ${options})`);
  const ids = await editAtOnce(pages, 20);
  const everything = `Promise.all([
    lib.start('${storage}').finally(() => notes.close()),
    lib.hydrated.recover('notes', lib.storageOf('${storage}')),
  ]).then(([state, kept]) => [...new Set([state, ...kept.map((each) => each.stored.value)].flat())].sort())`;
  await eventually(() => pages[0].evaluate(everything)).toEqual(ids);
  if (!options.includes('merge')) {
    session.problems = session.problems.filter((problem) => !problem.startsWith('Two states'));
  }
});

test('a write waits for the tab that holds the lock, until that tab is gone', async () => {
  const [holder, waiter] = await tabs(2);
  await waiter.evaluate(`lib.start('indexedDb')`);
  await holder.evaluate(`new Promise(async (holding) => {
    await lib.start({ ...lib.storageOf('indexedDb'), setItem: () => new Promise(() => holding()) });
    notes.set('never stored');
  }).then(() => {})`);
  await waiter.evaluate(`notes.set('mine'), void (window.flushed = notes.flush())`);
  const waiting = 'navigator.locks.query().then(({ pending }) => pending.length)';
  await eventually(() => waiter.evaluate(waiting)).toBe(1);
  await holder.close();
  const stored = await waiter.evaluate(
    `flushed.then(() => lib.storageOf('indexedDb').getItem('notes'))`,
  );
  expect(stored).toContain('mine');
});

test('tabs with two databases and one key exchange nothing', async () => {
  const pages = await tabs(3);
  for (const [index, page] of pages.entries()) {
    await page.evaluate(
      `lib.start(lib.hydrated.indexedDbStorage('${'aba'[index]}'), { sync: true })`,
    );
  }
  await pages[0].evaluate(`notes.set('private'), notes.flush()`);
  await eventually(() => pages[2].evaluate('notes.state')).toBe('private');
  expect(await pages[1].evaluate('notes.flush().then(() => notes.state)')).toEqual([]);
});

describe.each(['webStorage', 'indexedDbStorage'])("the manual's logout on %s", (storage) => {
  const sample = new Map(samplesOf('docs/recovery.md')).get('session.ts');
  const source = `${transformSync(sample, { loader: 'ts' }).code}
    import { configure } from 'blocwork';
    import { ${storage} } from 'blocwork/hydrated';
    export const storage = ${storage}();
    configure({ storage });
    export const start = () => (window.user = new SessionCubit()).hydrated;`;

  test('logs out both tabs, and leaves nothing of the user', async () => {
    const [a, b] = await tabs(2, source);
    await a.evaluate(`lib.storage.setItem('session.kept.1', 'a draft of user-1')`);
    await a.evaluate(`lib.storage.setItem('consent', 'yes')`);
    for (const page of [a, b]) await page.evaluate('lib.start()');
    await a.evaluate(`user.logIn('user-1')`);
    await eventually(() => b.evaluate('user.state.user')).toBe('user-1');
    await b.evaluate(`user.write('a draft of user-1')`);
    await eventually(() => a.evaluate('user.state.drafts.length')).toBe(1);

    await a.evaluate('user.logOut()');
    await eventually(() => b.evaluate('user.state')).toEqual({ user: null, drafts: [] });
    expect(await b.evaluate('lib.storage.keys()')).toEqual(['consent']);

    await b.evaluate(`user.write('as a guest')`);
    await eventually(() => a.evaluate('user.state')).toEqual({
      user: null,
      drafts: ['as a guest'],
    });
  });

  test('holds while the other tab keeps typing', async () => {
    const [a, b] = await tabs(2, source);
    for (const page of [a, b]) await page.evaluate('lib.start()');
    await b.evaluate(
      `user.logIn('user-1'), void (window.typing = setInterval(() => user.write('x'), 3))`,
    );
    await eventually(() => a.evaluate('user.state.drafts.length')).toBeGreaterThan(5);
    await a.evaluate('user.logOut()');
    await eventually(() => b.evaluate('user.state.user')).toBeNull();
    await b.evaluate('clearInterval(typing), user.close()');
    const texts = `Promise.resolve(lib.storage.keys()).then((keys) => Promise.all(keys.map(lib.storage.getItem)))`;
    expect((await b.evaluate(texts)).join()).not.toContain('user-1');
    expect(await a.evaluate('user.state.user')).toBeNull();
  });
});
