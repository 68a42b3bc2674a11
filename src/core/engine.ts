// Well-known symbols that an engine may lack, as Hermes does. Each is looked up when it is needed,
// since a polyfill may load after this module. Without it, the key is the one that compilers use.

/** The key of an async iterable's method. Babel marks its generators with the text. */
export const asyncIteratorKey = (): typeof Symbol.asyncIterator =>
  Symbol.asyncIterator ?? '@@asyncIterator';

/** The key under which RxJS and other Observable libraries look for a subscribable. */
export const observableKey = (): symbol => Symbol.observable ?? '@@observable';

export const disposeKey = <Name extends 'dispose' | 'asyncDispose'>(
  name: Name,
): SymbolConstructor[Name] => Symbol[name] ?? Symbol.for(`Symbol.${name}`);

type Iterables<Value> = Record<PropertyKey, (() => AsyncIterator<Value>) | undefined> | undefined;

/** Under either key, because code that loaded before a polyfill did still uses the text. */
export const asyncIteratorOf = <Value>(source: unknown): (() => AsyncIterator<Value>) | undefined =>
  (source as Iterables<Value>)?.[Symbol.asyncIterator] ??
  (source as Iterables<Value>)?.['@@asyncIterator'];
