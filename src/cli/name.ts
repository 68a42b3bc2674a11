import { UsageError } from './usage-error.js';

export interface Name {
  /** `UserProfile` */
  readonly pascal: string;
  /** `user-profile` */
  readonly kebab: string;
}

/** Leaves room for the longest suffix within the 255 bytes of a file name. */
const MAX_BYTES = 200;

/** Reads a name however it is spelled, with or without `Bloc` or `Cubit` at its end. */
export function parseName(given: string): Name {
  const words = given
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ')
    .toLowerCase()
    .split(/[\s_\p{Pd}]+/u)
    .filter(Boolean);
  if (/^(bloc|cubit)$/.test(words.at(-1) ?? '')) words.pop();
  const pascal = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('');
  const kebab = words.join('-');
  if (pascal === '') throw new UsageError('The name is missing. Give one such as "user profile".');
  if (!/^\p{ID_Start}\p{ID_Continue}*$/u.test(pascal)) {
    throw new UsageError(
      `${JSON.stringify(given)} cannot be a class name. Start with a letter, and use only letters, ` +
        'digits, spaces, "-" and "_". To choose a folder, use --dir.',
    );
  }
  if (Buffer.byteLength(kebab) > MAX_BYTES)
    throw new UsageError('The name is too long for a file. Shorten it.');
  return { pascal, kebab };
}
