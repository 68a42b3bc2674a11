import { createHash } from 'node:crypto';

/** A name with a hash does not give its key away. So it is listed as a copy beside itself. */
const HASHED = /^[^/\\]{90}~[\da-f]{64}\.json$/;
const ALIAS = '.kept.1';

const escape = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

export const hash = (text: string): string => createHash('sha256').update(text).digest('hex');

/** A name that is the key's alone, also where names ignore case, and that no system reserves. */
export function fileName(key: string): string {
  const aliased = key.slice(0, -ALIAS.length);
  if (key.endsWith(ALIAS) && HASHED.test(aliased)) return aliased;
  const name = key
    .replace(/[^a-z0-9_.-]|^\./g, escape)
    .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))./, escape);
  return name.length <= 160 ? `${name}.json` : `${name.slice(0, 90)}~${hash(name)}.json`;
}

/** A key that leads to this file, unless no key does. */
export function keyOf(name: string): string | undefined {
  if (HASHED.test(name)) return name + ALIAS;
  const key = name
    .replace(/\.json$/, '')
    .replace(/%([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return fileName(key) === name ? key : undefined;
}
