// `require`, because the order matters. The test defines POLYFILLS ahead of the bundle.
// Metro puts off a `require` whose result is kept in a variable.
require('./timers');

function polyfill(moment) {
  if (globalThis.POLYFILLS !== moment) return;
  for (const name of ['asyncIterator', 'observable', 'dispose', 'asyncDispose'])
    Symbol[name] = Symbol.for(`Symbol.${name}`);
}

// React Native's own AbortController, which has no `reason` and no `throwIfAborted`.
const { AbortController, AbortSignal } = require('abort-controller/dist/abort-controller');
Object.assign(globalThis, { AbortController, AbortSignal, window: globalThis });
globalThis.navigator = { product: 'ReactNative' };

const report = (entry) => globalThis.print(`RESULT ${JSON.stringify(entry)}`);
console.error = console.warn = (...args) => report({ logged: args.map(String).join(' ') });

polyfill('before everything');
if (globalThis.POLYFILLS === 'between RxJS and blocwork') require('rxjs');
polyfill('between RxJS and blocwork');
require('./entries');
polyfill('between blocwork and RxJS');
require('rxjs');

const { scenarios } = require('./scenario');
require('./core');
require('./storing');
require('./other-entries');

async function playAll() {
  for (const { name, expected, play } of scenarios) {
    const actual = await play().catch((error) => `threw ${error?.stack ?? error}`);
    report({ name, expected, actual });
  }
  report({ played: scenarios.length });
}
playAll();
require('./timers').runTimers();
