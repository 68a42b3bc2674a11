import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reachable } from '../../scripts/build/imports.js';
import { root } from '../../scripts/lib/run.js';
import { folder } from '../package/project.js';
import { audit } from './engines/audit.js';
import { portable } from './portable-entries.js';

// Hermes runs only the paths that a scenario takes. This reads all the others too.

/** The storages that a user chooses for a browser, and the panel, which opens only in a document. */
const FOR_BROWSERS = [
  /^src\/hydrated\/storages\/.*: (window|localStorage|indexedDB)$/,
  /^src\/inspector\/.*: (document|window|navigator|inner(Width|Height)|Node|HTML\w+|CSSStyleSheet)$/,
  /^src\/inspector\/panel\/.*: (MutationObserver|(add|remove)EventListener)$/,
];

test('no entry that an app bundles relies on what Hermes lacks', () => {
  const entries = portable.map(({ path }) => path);
  const modules = reachable(entries, (path) => readFileSync(join(root, 'dist', path), 'utf8'));
  const sources = [...modules.keys()].map((path) => join(root, 'src', path.replace(/js$/, 'ts')));
  const found = audit(sources);
  expect(found.filter((line) => !FOR_BROWSERS.some((pattern) => pattern.test(line)))).toEqual([]);
});

test('the audit finds each kind of use, and passes each kind of guard', () => {
  const lacking = {
    'new WeakRef({});': 'WeakRef',
    'const tools = { queueMicrotask };': 'queueMicrotask',
    'globalThis.structuredClone(1);': 'structuredClone',
    'class Failure extends DOMException {}': 'DOMException',
    '([1] as readonly number[]).toSorted();': 'Array.prototype.toSorted',
    '"a".isWellFormed();': 'String.prototype.isWellFormed',
    'new Set().values().toArray();': 'IteratorObject.prototype.toArray',
    'const { allSettled } = Promise;': 'Promise.allSettled',
    'class Box { [Symbol.dispose]() {} }': 'Symbol.dispose',
    'const key = Symbol.asyncIterator;': 'Symbol.asyncIterator',
    'AbortSignal.timeout(1);': 'AbortSignal.timeout',
    'throw new AbortController().signal.reason;': 'AbortSignal.prototype.reason',
    '/\\p{L}/u;': 'a newer regular expression',
    'class Box { static {} }': 'a static block',
  };
  const guarded = `
    if (typeof WeakRef !== 'undefined') new WeakRef({});
    const key = Symbol.asyncIterator ?? '@@asyncIterator';
    globalThis.performance?.now();
    let later: DOMException;
    ({ at: (index: number) => Math.abs(index) }).at(new Uint8Array(1).subarray(0).length);`;
  const sources = [...Object.keys(lacking), guarded];
  const samples = folder();
  sources.forEach((source, n) => samples.write({ [`${n}.ts`]: `export {}; ${source}` }));
  expect(audit(sources.map((_, n) => join(samples.path, `${n}.ts`)))).toEqual(
    Object.values(lacking).map((name, n) => `${n}.ts: ${name}`),
  );
});
