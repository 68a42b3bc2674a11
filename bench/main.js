import { cpus } from 'node:os';
import { useTools } from '../scripts/lib/install.js';
import { buildLibrary } from '../scripts/lib/library.js';
import { node, root } from '../scripts/lib/run.js';
import { summarize } from './measure.js';
import { FILES, targets } from './plan.js';

// Each pass is a fresh page or process, since an engine does not always compile the same way.
const PASSES = Number(process.env.PASSES ?? 5);
const SECONDS = 1.5;
const ENGINES = ['Chromium', 'Node'];

const names = [...Object.keys(FILES), 'heap'];
const given = process.argv.slice(2);
const pick = (all) =>
  (given.some((word) => all.includes(word)) ? given : all).filter((word) => all.includes(word));
if (given.some((word) => ![...names, ...ENGINES].includes(word)) || !(PASSES >= 1)) {
  console.error(`Usage: [PASSES=5] npm run bench -- [${[...names, ...ENGINES].join(' | ')}]...`);
  process.exit(1);
}

useTools('bench', 'browser');
await buildLibrary();
const { bundle } = await import('../scripts/lib/bundle.js');
const { engines } = await import('./engines.js');

const show = (value) => Number(value.toPrecision(3)).toLocaleString('en');
const median = (values) => summarize(values).median;
const verdicts = [];

/** The median of the round-by-round ratios in each pass, and then of the passes. */
function ratio(passes, own, other) {
  const each = passes.map((times) => median(times[own].map((ns, n) => ns / times[other][n])));
  const value = median(each);
  return { value, text: `${show(value)}x (${show(Math.min(...each))}–${show(Math.max(...each))})` };
}

async function measure(name, engineName, engine) {
  const source = `export { ${name} } from './bench/workloads/${FILES[name]}';`;
  const script = await bundle(source, { minify: true, resolveDir: root });
  const { title, libraries, needsPage } = new Function('window', `${script}\nreturn lib;`)({})[
    name
  ];
  if (needsPage && engineName !== 'Chromium') return;
  const passes = [];
  for (let pass = 0; pass < PASSES; pass++)
    passes.push(await engine.run({ script, name, libraries, seconds: SECONDS }));

  console.log(`\n${title} [${name}, ${engineName}]`);
  libraries.forEach((library, at) => {
    const ns = show(median(passes.flatMap((times) => times[at])));
    const share = at > 0 ? `   ${libraries[0]} takes ${ratio(passes, 0, at).text}` : '';
    console.log(`  ${library.padEnd(16)}${ns.padStart(9)} ns${share}`);
  });
  for (const [workload, where, own, other, limit] of targets) {
    if (workload !== name || where !== engineName) continue;
    const { value, text } = ratio(passes, libraries.indexOf(own), libraries.indexOf(other));
    const what = `${name}, ${where}: ${own} ÷ ${other}`;
    verdicts.push(`  ${what.padEnd(54)}${text}  ${value <= limit ? 'meets' : 'MISSES'} ${limit}x`);
  }
}

console.log(`${cpus().length} × ${cpus()[0]?.model}. Ratios: median (lowest–highest pass).`);
const timed = pick(names).filter((name) => name in FILES);
for (const engineName of timed.length > 0 ? pick(ENGINES) : []) {
  const engine = await engines[engineName]();
  console.log(`\n${engineName} ${engine.version}`);
  try {
    for (const name of timed) await measure(name, engineName, engine);
  } finally {
    await engine.close();
  }
}
if (verdicts.length > 0) console.log(['\nTargets', ...verdicts].join('\n'));
if (pick(names).includes('heap'))
  node(['--expose-gc', 'bench/heap.js'], { env: { NODE_ENV: 'production' } });
