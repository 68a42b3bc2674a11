import { createHash } from 'node:crypto';

const escape = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A name that is the key's alone, also where names ignore case, and that no system reserves. */
export function fileName(key: string): string {
  const name = key
    .replace(/[^a-z0-9_.-]|^\./g, escape)
    .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))./, escape);
  if (name.length <= 160) return `${name}.json`;
  return `${name.slice(0, 90)}~${createHash('sha256').update(name).digest('hex')}.json`;
}
