import { installIfNeeded, useTools } from './lib/install.js';
import { packLibrary } from './lib/library.js';
import { node } from './lib/run.js';

useTools('test', 'browser');
installIfNeeded('examples');
installIfNeeded('examples/next');
await packLibrary();

const checks = {
  format: 'node_modules/prettier/bin/prettier.cjs --check --log-level warn .',
  lint: 'node_modules/eslint/bin/eslint.js --max-warnings 0 .',
  'types of the library': 'node_modules/typescript/bin/tsc --noEmit -p .',
  'types of the examples': 'node_modules/vue-tsc/bin/vue-tsc.js -p examples',
  'types of the Svelte example':
    'node_modules/svelte-check/bin/svelte-check --workspace examples --tsconfig tsconfig.json --fail-on-warnings',
  'public API': 'scripts/api.js',
  'API reference': 'node_modules/typedoc/bin/typedoc --logLevel Warn',
};

for (const [name, command] of Object.entries(checks)) {
  console.log(`Checking ${name}…`);
  try {
    node(command.split(' '));
  } catch {
    console.error(`The check of ${name} failed.`);
    process.exitCode = 1;
  }
}
