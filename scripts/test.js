import { useTools } from './lib/install.js';
import { buildLibrary } from './lib/library.js';
import { node } from './lib/run.js';

// What else a group of tests needs is set up only if one of them runs: see tests/prepare.
useTools('test', 'browser');
await buildLibrary();

const args = process.argv.slice(2);
const projects = `--project=${args.includes('--matrix') ? '' : '!'}matrix`;
const chosen = args.some((arg) => arg.startsWith('--project')) ? [] : [projects];
try {
  const rest = args.filter((arg) => arg !== '--matrix');
  node(['node_modules/vitest/vitest.mjs', 'run', ...chosen, ...rest]);
} catch {
  process.exitCode = 1;
}
