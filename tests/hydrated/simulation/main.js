// Usage: npm run test:simulate -- [count = 100000] [first seed = 0]. One seed is run with a log.
import { buildLibrary } from '../../../scripts/lib/library.js';

await buildLibrary();
const { simulate } = await import('./simulate.js');

const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
const shown = new Map();
function log(step, { seats, ledgers }) {
  for (const { store } of ledgers) {
    for (const key of new Set([...store.entries.keys(), ...(shown.get(store)?.keys() ?? [])])) {
      const text = store.entries.get(key);
      if (text !== shown.get(store)?.get(key)) console.log(`     ${store.name} ${key} ${text}`);
    }
    shown.set(store, new Map(store.entries));
  }
  console.log(`${seats.map(({ app }) => `v${app.version}[${app.ids}]`).join(' ')} → ${step}`);
}

let [failed, edits] = [0, 0];
for (let seed = first; seed < first + count; seed++) {
  const { problems, setting, flushed } = await simulate(seed, count === 1 ? log : undefined);
  edits += flushed;
  if (count === 1) console.log(setting);
  if (problems.length > 0 && ++failed <= 40) {
    console.log(`seed ${seed}, ${setting.name}: ${problems.join('; ')}`);
  }
  if (seed > first && seed % 2000 === 0) console.log(`At seed ${seed}, ${failed} with a problem`);
  // Lets the output through.
  if (seed % 100 === 0) await new Promise(setImmediate);
}
console.log(`${count} seeds, ${edits} flushed edits, ${failed} seeds with a problem`);
process.exitCode = failed > 0 ? 1 : 0;
