import { cpus } from 'node:os';
import { useTools } from '../scripts/lib/install.js';
import { buildLibrary } from '../scripts/lib/library.js';
import { root } from '../scripts/lib/run.js';
import { summarize } from './measure.js';

useTools('browser');
await buildLibrary();
const { bundle } = await import('../scripts/lib/bundle.js');
const { launchChromium } = await import('../scripts/lib/chromium.js');

const PASSES = 9;
const EMITS = 200;
const TARGET_MS = 0.1;

// Stands in for the Redux DevTools extension, whose cost in the page is to turn each tree into text.
const PAGE = `
  import { Bloc, Cubit, withOverrides } from 'blocwork';
  import { devtools } from 'blocwork/devtools';
  import { inspector } from 'blocwork/inspector';

  const connection = { init() {}, subscribe() {}, send: (...parts) => JSON.stringify(parts) };
  window.__REDUX_DEVTOOLS_EXTENSION__ = { connect: () => connection };
  const observers = { none: () => undefined, inspector, devtools };

  class RowsCubit extends Cubit {}
  class RowsBloc extends Bloc {
    constructor(rows) {
      super(rows);
      this.on('set', ({ next }, emit) => emit(next));
    }
  }

  export async function measure(observer, subject, emits) {
    let rows = Array.from({ length: 5000 }, (_, id) => ({ id, title: 'Row ' + id, done: false }));
    const [list, other] = withOverrides({ observer: observers[observer]() }, () => [
      subject === 'event' ? new RowsBloc({ rows }) : new RowsCubit({ rows }),
      new RowsCubit(0),
    ]);
    const states = Array.from({ length: 2 * emits }, (_, at) => ({
      rows: (rows = rows.with(at, { ...rows[at], done: true })),
    }));
    const step = {
      emit: (next) => list.emit(next),
      event: (next) => list.add({ type: 'set', next }),
      unrelated: () => other.emit(other.state + 1),
    }[subject];
    // Each emit in a turn of its own, as in an app. The first half warms up.
    const play = async (some) => {
      for (const next of some) await step(next);
    };
    await play(states.slice(0, emits));
    await new Promise((resolve) => setTimeout(resolve, 100));
    const start = performance.now();
    await play(states.slice(emits));
    return (performance.now() - start) / emits;
  }`;

const SUBJECTS = {
  emit: "a Cubit's emit that changes one of 5,000 rows",
  event: 'an event that does the same',
  unrelated: 'an emit on another Cubit',
};

const browser = await launchChromium();
try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0]?.model}.`);
  console.log(`Milliseconds for one emit: median (25th–75th percentile) of ${PASSES} passes.`);
  const page = await browser.newPage();
  await page.addScriptTag({ content: await bundle(PAGE, { minify: true, resolveDir: root }) });
  for (const [subject, title] of Object.entries(SUBJECTS)) {
    const samples = { none: [], inspector: [], devtools: [] };
    for (let pass = 0; pass < PASSES; pass++) {
      for (const [observer, values] of Object.entries(samples)) {
        const given = [observer, subject, EMITS];
        values.push(await page.evaluate((args) => window.lib.measure(...args), given));
      }
    }
    console.log(`\n${title}`);
    for (const [observer, values] of Object.entries(samples)) {
      const [median, low, high] = Object.values(summarize(values)).map((ms) => ms.toFixed(4));
      console.log(`  ${observer.padEnd(10)}${median}  (${low}–${high})`);
    }
    const extra = summarize(samples.inspector).median - summarize(samples.none).median;
    const verdict = extra < TARGET_MS ? 'meets' : 'MISSES';
    console.log(`  The folded inspector adds ${extra.toFixed(4)}: ${verdict} ${TARGET_MS}`);
  }
} finally {
  await browser.close();
}
