import { isObject, isPlain } from '../../core/state/equality.js';
import { Equatable } from '../../core/state/equatable.js';
import { className } from '../../inspect/snapshot.js';
import { isBloc } from '../build-observed.js';
import { hasEquals } from '../fingerprint.js';

const SEALED = /^(Blob|File|WeakMap|WeakSet|WeakRef|Request|Response|ReadableStream)$/;
/** A private field in use, as it is written and as compilers leave it. */
const PRIVATE =
  /this\.#[\w$]+\b(?!\s*\()|(?:__privateAdd|_classPrivateFieldInitSpec)\(this, [\w$]+|[\w$]+\.set\(this,/g;

/** The name of a class in the state whose instances cannot be told apart from outside, if any. */
export function opaqueIn(state: unknown): string | undefined {
  const parts = new Set([state]);
  for (const part of parts) {
    if (!isObject(part) || isBloc(part) || ArrayBuffer.isView(part)) continue;
    let inner: Iterable<unknown> = Object.values(part);
    if (part instanceof Equatable) inner = part.props;
    else if (hasEquals(part)) continue;
    else if (part instanceof Map || part instanceof Set) inner = part as Set<unknown>;
    else if (hidesFields(part)) return className(part);
    for (const each of inner) parts.add(each);
  }
  return undefined;
}

/** A class that has a getter for each private field, or `toJSON`, is taken to show them. */
function hidesFields(value: Record<PropertyKey, unknown>): boolean {
  if (SEALED.test(String(value[Symbol.toStringTag]))) return true;
  // The platform's classes have tags, and show what they hold.
  if (value[Symbol.toStringTag] || typeof value.toJSON === 'function') return false;
  let hidden = 0;
  for (let link: object = value; !isPlain(link);) {
    link = Object.getPrototypeOf(link) as object;
    hidden += new Set(String(link.constructor).match(PRIVATE)).size;
    for (const member of Object.values(Object.getOwnPropertyDescriptors(link)))
      if ('get' in member) hidden--;
  }
  return hidden > 0;
}
