import { cpus } from 'node:os';
import { useTools } from '../scripts/lib/install.js';
import { buildLibrary } from '../scripts/lib/library.js';
import { node } from '../scripts/lib/run.js';
import { summarize } from './measure.js';
import { loadWorkload, names, targets } from './plan.js';

// Libraries take turns, so that a slow spell of the machine hits them all.
const PASSES = Number(process.env.PASSES ?? 5);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : names;
const unknown = chosen.find((name) => !names.includes(name));
if (unknown || !(PASSES >= 1)) {
  console.error(`Usage: [PASSES=5] npm run bench -- [${names.join(' | ')}]...`);
  process.exit(1);
}

useTools('bench', 'browser');
await buildLibrary();
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}. Median (25th–75th percentile).`,
);

const show = (value) => Number(value.toPrecision(3)).toLocaleString('en');
const medians = new Map();
for (const name of chosen) {
  const { title, unit, libraries } = await loadWorkload(name);
  const samples = new Map(libraries.map((library) => [library, []]));
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [library, values] of samples) {
      const options = { stdio: 'pipe', env: { NODE_ENV: 'production' } };
      values.push(...JSON.parse(node(['--expose-gc', 'bench/worker.js', name, library], options)));
    }
  }
  console.log(`\n${title} [${name}]`);
  for (const [library, values] of samples) {
    const { median, low, high } = summarize(values);
    medians.set(`${name}: ${library}`, median);
    console.log(
      `  ${library.padEnd(16)}${show(median).padStart(9)} ${unit}  (${show(low)}–${show(high)})`,
    );
  }
}

console.log('\nTargets');
for (const [own, other, limit] of targets) {
  const ratio = medians.get(own) / medians.get(other);
  if (Number.isNaN(ratio)) continue;
  console.log(
    `  ${`${own} ÷ ${other}`.padEnd(52)}${show(ratio).padStart(8)}x  ${ratio <= limit ? 'meets' : 'MISSES'} ${limit}x`,
  );
}
