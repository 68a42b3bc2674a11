import { readFileSync } from 'node:fs';

/** What `react-native/hermes/built-ins.js` prints on Hermes 0.12. The matrix checks that it does. */
export const BUILT_INS = readFileSync(new URL('hermes-0.12.txt', import.meta.url), 'utf8');

const FROM_REACT_NATIVE = [
  'AbortSignal',
  'AbortSignal.prototype aborted onabort addEventListener removeEventListener',
  'AbortController.prototype abort signal',
  'Process.prototype env',
];
const GLOBALS_FROM_REACT_NATIVE =
  /^((set|clear)(Timeout|Interval)|console|process|Abort(Controller|Signal)|URL(SearchParams)?|Blob|File)$/;

const members = new Map(
  [...BUILT_INS.trim().split(/\r?\n/), ...FROM_REACT_NATIVE]
    .map((line) => line.split(' '))
    .map(([holder, ...names]) => [holder, new Set(names)]),
);

export const hasGlobal = (name) =>
  members.get('globalThis').has(name) || GLOBALS_FROM_REACT_NATIVE.test(name);

// Hermes keeps these on each object and not on its prototype.
const ON_INSTANCES = /^(length|name|message|stack|cause|lastIndex|prototype)$/;

/** True also where the holder is no built-in of Hermes, since `hasGlobal` answers for those. */
export function hasMember(holder, name) {
  if (holder === 'IteratorObject.prototype') return false;
  const shared = holder.replace(/^\w+\d+(Clamped)?Array/, 'TypedArray');
  // Math, JSON and Reflect are typed as instances.
  const holders = members.has(holder) ? [holder, shared] : [holder.replace('.prototype', '')];
  if (!members.has(holders[0]) || ON_INSTANCES.test(name)) return true;
  return [...holders, 'Object.prototype'].some((each) => members.get(each).has(name));
}
