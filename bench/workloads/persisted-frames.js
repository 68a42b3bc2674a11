import { ok } from 'node:assert/strict';
import { bundle } from '../../scripts/lib/bundle.js';
import { launchChromium } from '../../scripts/lib/chromium.js';
import { root } from '../../scripts/lib/run.js';
import { serveBlank } from '../../tests/browser/blank-site.js';

const SECONDS = 5;

const SOURCE = `
  import { Cubit } from 'blocwork';
  import { HydratedCubit, indexedDbStorage } from 'blocwork/hydrated';
  import { persist } from 'zustand/middleware';
  import { createStore } from 'zustand/vanilla';

  const rows = Array.from({ length: 12_000 }, (_, id) =>
    ({ id, title: 'Row number ' + id + ' of the list', done: id % 3 === 0, price: id / 4, at: id }));
  const emitter = (bloc) => (state) => bloc.emit(state);
  const contenders = {
    'not persisted': () => emitter(new Cubit({})),
    zustand: () => createStore(persist(() => ({}), { name: 'rows' })).setState,
    'blocwork, localStorage': () => emitter(new HydratedCubit({}, { key: 'rows' })),
    'blocwork, with sync': () => emitter(new HydratedCubit({}, { key: 'rows', sync: true })),
    'blocwork, IndexedDB': () =>
      emitter(new HydratedCubit({}, { key: 'rows', storage: indexedDbStorage() })),
  };
  export const names = Object.keys(contenders);

  export async function run(name) {
    const emit = contenders[name]();
    const start = performance.now();
    let frames = 0;
    while (performance.now() - start < ${SECONDS * 1000}) {
      await new Promise(requestAnimationFrame);
      emit({ rows, x: ++frames });
    }
    const rate = (frames * 1000) / (performance.now() - start);
    const stored = localStorage.rows ?? (await indexedDbStorage().getItem('rows')) ?? '';
    return { rate, length: stored.length };
  }`;

/** For each contender, how many frames a page shows while it changes a large state on every one. */
export async function framesPerSecond() {
  const [browser, site] = await Promise.all([launchChromium(), serveBlank()]);
  const script = await bundle(SOURCE, { minify: true, resolveDir: root });
  const open = async () => {
    const page = await browser.newPage();
    await page.addInitScript(script);
    await page.goto(site.url);
    return page;
  };
  try {
    const rates = {};
    for (const name of await (await open()).evaluate('lib.names')) {
      const page = await open();
      const { rate, length } = await page.evaluate(`lib.run(${JSON.stringify(name)})`);
      ok(name === 'not persisted' || length > 1e6, `${name} stored ${length} characters`);
      rates[name] = rate;
      await page.close();
    }
    return rates;
  } finally {
    await browser.close();
    site.close();
  }
}
