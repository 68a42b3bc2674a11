// Storing and restoring beside zustand's `persist`. The libraries take turns in one process.
import { cpus } from 'node:os';
import { useTools } from '../scripts/lib/install.js';
import { buildLibrary } from '../scripts/lib/library.js';
import { summarize } from './measure.js';

process.env.NODE_ENV = 'production';
useTools('bench', 'browser');
await buildLibrary();
const { prepare, TARGETS } = await import('./workloads/persistence.js');

const ROUNDS = Number(process.env.ROUNDS ?? 15);
const WARM_UP = 3;
const show = (value) => Number(value.toPrecision(3)).toLocaleString('en');

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}.`);
console.log(`Medians of ${ROUNDS} rounds. A ratio is to zustand in the same round.`);
for (const size of [5000, 50_000]) {
  for (const action of ['store', 'restore']) {
    const rounds = Object.entries(await prepare(action, size, size > 5000 ? 2 : 10));
    const times = rounds.map(() => []);
    for (let round = -WARM_UP; round < ROUNDS; round++) {
      for (const [index, [, run]] of rounds.entries()) {
        const ms = await run();
        if (round >= 0) times[index].push(ms);
      }
    }
    console.log(`\n${action} ${size.toLocaleString('en')} rows`);
    for (const [index, [name]] of rounds.entries()) {
      const { median, low, high } = summarize(times[index].map((ms, n) => ms / times[0][n]));
      const verdict = `${median <= TARGETS[name] ? 'meets' : 'MISSES'} ${TARGETS[name]}x`;
      const ratio = index ? `${show(median)}x (${show(low)}–${show(high)})  ${verdict}` : '';
      const ms = show(summarize(times[index]).median);
      console.log(`  ${name.padEnd(26)}${ms.padStart(7)} ms  ${ratio}`);
    }
  }
}

if (!process.argv.includes('--node')) {
  const { framesPerSecond } = await import('./workloads/persisted-frames.js');
  console.log('\nEmitting on every frame over 1 MB, in Chromium');
  for (const [name, rate] of Object.entries(await framesPerSecond())) {
    const verdict = name.startsWith('blocwork') ? `${rate >= 50 ? 'meets' : 'MISSES'} 50` : '';
    console.log(`  ${name.padEnd(26)}${show(rate).padStart(7)} frames a second  ${verdict}`);
  }
}
