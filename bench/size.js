import { useTools } from '../scripts/lib/install.js';
import { buildLibrary } from '../scripts/lib/library.js';

useTools('bench', 'browser');
await buildLibrary();
const { entries, measure, peers } = await import('./sizes.js');
for (const { name, code, target } of [...entries, ...peers]) {
  const { bytes } = await measure(code);
  const verdict = target ? `  ${bytes <= target ? 'meets' : 'MISSES'} ${target}` : '';
  console.log(`${name.padEnd(64)}${String(bytes).padStart(6)} B${verdict}`);
}
