/**
 * Hides fields: a list of their names, or a function that is given each field's name and value and
 * returns what to show. It applies at every depth, to the entries of a Map and to a URL's query.
 */
export type Redact = readonly string[] | ((key: string, value: unknown) => unknown);

export const REDACTED = '[redacted]';

export function checkRedact(caller: string, redact: unknown): void {
  const isList = Array.isArray(redact) && redact.every((name) => typeof name === 'string');
  if (redact === undefined || isList || typeof redact === 'function') return;
  throw new TypeError(
    `${caller}: pass redact as a list of names, such as ['password'], or as (key, value) => what to show.`,
  );
}

/** What may be shown of a field. A function that throws hides it. */
export function redacted(key: unknown, value: unknown, redact: Redact | undefined): unknown {
  if (typeof key !== 'string' || !redact) return value;
  if (typeof redact !== 'function') return redact.includes(key) ? REDACTED : value;
  try {
    return redact(key, value);
  } catch {
    return REDACTED;
  }
}

/** A field as it may be shown. Looking at it never throws, as a getter might. */
export function readField(owner: object, key: string, redact: Redact | undefined): unknown {
  try {
    return redacted(key, (owner as Record<string, unknown>)[key], redact);
  } catch {
    return '[unreadable]';
  }
}

/** As `redacted`, for a query or a form, where a name such as `user[password]` is a path. */
export function redactedParameter(
  key: string,
  value: unknown,
  redact: Redact | undefined,
): unknown {
  for (const name of new Set([key, ...key.split(/[[\].]+/).filter(Boolean)])) {
    const shown = redacted(name, value, redact);
    if (!Object.is(shown, value)) return shown;
  }
  return value;
}

function decoded(key: string): string {
  try {
    return decodeURIComponent(key.replace(/\+/g, ' '));
  } catch {
    return key;
  }
}

export const isUrl = (value: unknown): value is URL =>
  typeof URL === 'function' && value instanceof URL;

/** A URL's text. Its password and the fields of its query and fragment are redacted by name. */
export function redactedUrl({ href }: URL, redact: Redact | undefined): string {
  const hide = (_: string, before: string, key: string, value: string): string =>
    `${before}${key}=${String(redactedParameter(decoded(key), value, redact))}`;
  return href
    .replace(/^([^/]*\/\/[^/:@]*):[^/@]*@/, `$1:${REDACTED}@`)
    .replace(/([?&#])([^=&#]+)=([^&#]*)/g, hide);
}
