import { cpus } from 'node:os';
import { useTools } from '../scripts/lib/install.js';
import { buildLibrary } from '../scripts/lib/library.js';
import { root } from '../scripts/lib/run.js';
import { summarize } from './measure.js';

useTools('browser');
await buildLibrary();
const { bundle } = await import('../scripts/lib/bundle.js');
const { serveBlank } = await import('../tests/browser/blank-site.js');
const { launchWithExtension } = await import('../tests/setups/redux-devtools.js');

const PASSES = 9;
/** How many emits each observer is timed over. The extension keeps each as text, so it gets fewer. */
const EMITS = { none: 200, inspector: 200, devtools: 20, extension: 20 };
const TARGET_MS = 0.1;

const PAGE = `
  import { Bloc, Cubit, withOverrides } from 'blocwork';
  import { devtools } from 'blocwork/devtools';
  import { inspector } from 'blocwork/inspector';

  // What any one store pays to be shown: the extension is handed its whole state, as it is.
  function extension() {
    const connection = window.__REDUX_DEVTOOLS_EXTENSION__.connect();
    const states = new Map();
    connection.init([]);
    return {
      onCreate: (bloc) => states.set(bloc, bloc.state),
      onChange: (bloc, { nextState }) =>
        connection.send({ type: 'emit' }, [...states.set(bloc, nextState).values()]),
    };
  }
  const observers = { none: () => undefined, inspector, devtools, extension };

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

const launched = await launchWithExtension();
if (!launched) throw new Error('This browser loads no extension. Set CHROMIUM to a full Chromium.');
const { context } = launched;
const site = await serveBlank();
try {
  console.log(`Chromium ${context.browser().version()}, ${cpus().length} × ${cpus()[0]?.model}.`);
  console.log(`Milliseconds for one emit: median (25th–75th percentile) of ${PASSES} passes.`);
  const content = await bundle(PAGE, { minify: true, resolveDir: root });
  const page = await context.newPage();
  for (const [subject, title] of Object.entries(SUBJECTS)) {
    const samples = Object.fromEntries(Object.keys(EMITS).map((observer) => [observer, []]));
    for (let pass = 0; pass < PASSES; pass++) {
      // A new page, so that the extension forgets the last pass.
      await page.goto(site.url);
      await page.addScriptTag({ content });
      for (const [observer, values] of Object.entries(samples)) {
        const given = [observer, subject, EMITS[observer]];
        values.push(await page.evaluate((args) => window.lib.measure(...args), given));
      }
    }
    console.log(`\n${title}`);
    for (const [observer, values] of Object.entries(samples)) {
      const [median, low, high] = Object.values(summarize(values)).map((ms) => ms.toFixed(3));
      console.log(`  ${observer.padEnd(10)}${median}  (${low}–${high})`);
    }
    const medianOf = (observer) => summarize(samples[observer]).median;
    const extra = medianOf('inspector') - medianOf('none');
    const verdict = extra < TARGET_MS ? 'meets' : 'MISSES';
    console.log(`  The folded inspector adds ${extra.toFixed(3)}: ${verdict} ${TARGET_MS}`);
    console.log(
      `  devtools ÷ extension: ${(medianOf('devtools') / medianOf('extension')).toFixed(2)}`,
    );
  }
} finally {
  await context.close();
  site.close();
}
