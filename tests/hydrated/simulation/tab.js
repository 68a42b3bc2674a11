import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const GLOBALS = [
  'BroadcastChannel',
  'AbortSignal',
  'Date',
  'WeakRef',
  'clearTimeout',
  'console',
  'document',
  'globalThis',
  'navigator',
  'setTimeout',
  'window',
];

// Each tab runs a copy of the library of its own, so that no two share what a module remembers.
const { outputFiles } = buildSync({
  stdin: {
    contents: `export { withOverrides } from 'blocwork'; export * from 'blocwork/hydrated';`,
    resolveDir: fileURLToPath(new URL('.', import.meta.url)),
  },
  bundle: true,
  write: false,
  globalName: 'library',
  define: { 'process.env.NODE_ENV': '"production"', 'Math.random': 'random' },
});
const [{ text: code }] = outputFiles;

// A later seed uses the copy again, since a new one would run cold. So it forgets all it has noted,
// but for `identities`, which describes storages that are made as it loads.
const forget = [
  ...code.matchAll(/^ {2}var (\w+) = (?:\/\*.*\*\/ )?(new (?:Weak)?(?:Map|Set)\(\));$/gm),
]
  .filter(([, name]) => name !== 'identities')
  .map(([, name, empty]) => `${name} = ${empty};`);
const names = `{ random, ${GLOBALS} }`;
const source = `let restart; ${code.replace(
  /^ {2}return __toCommonJS/m,
  (end) => `restart = (globals) => { (${names} = globals); ${forget.join('')} }; ${end}`,
)}; return { library, restart };`;
const copies = [];

function load(index, globals) {
  // The library takes hold of `setTimeout` as it loads.
  const copy = (copies[index] ??= new Function(names, `${source} // ${index}`)({
    ...globals,
    setTimeout: (run, ms) => copy.setTimeout(run, ms),
  }));
  copy.setTimeout = globals.setTimeout;
  copy.restart(globals);
  return copy.library;
}

/** A page or a process, on simulated time. */
export class Tab {
  isDead = false;
  #listeners = [];

  constructor(browser, { isPage, hasLocks, localStore }) {
    const { time } = (this.browser = browser);
    const target = {
      addEventListener: (type, listener) => this.#listeners.push({ type, listener }),
      removeEventListener: (type, listener) => {
        this.#listeners = this.#listeners.filter((l) => l.type !== type || l.listener !== listener);
      },
    };
    const localStorage = localStore && browser.localStorageFor(this, localStore);
    const window = isPage ? { ...target, localStorage } : undefined;
    this.document = isPage ? { ...target, visibilityState: 'visible' } : undefined;
    this.library = load(browser.tabsOpened++, {
      random: time.random,
      AbortSignal: {},
      BroadcastChannel: browser.channelFor(this),
      Date: { now: () => time.now },
      // A real one would keep every seed alive, since they all run in one turn of the event loop.
      WeakRef: undefined,
      console: { warn() {}, error: browser.fail },
      setTimeout: (run, ms = 0) => this.after(ms, run),
      clearTimeout: (event) => event && (event.run = undefined),
      navigator: { locks: hasLocks ? browser.locksFor(this) : undefined },
      globalThis: window ?? {},
      document: this.document,
      window,
    });
    browser.tabs.add(this);
  }

  after(ms, run) {
    return this.browser.time.after(ms, () => this.isDead || run());
  }

  dispatch(event) {
    for (const { type, listener } of this.isDead ? [] : this.#listeners) {
      if (type === event.type) (listener.handleEvent ?? listener).call(listener, event);
    }
  }

  setVisibility(visibilityState) {
    if (this.document) this.document.visibilityState = visibilityState;
    this.dispatch({ type: 'visibilitychange' });
  }

  kill() {
    this.isDead = true;
    this.browser.kill(this);
  }
}
