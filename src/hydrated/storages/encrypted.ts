import type { BlocStorage } from '../../core/config.js';
import { fromBase64, toBase64 } from '../format/base64.js';
import { FORMAT, OVERSIZE } from '../format/envelope.js';
import { MAX_LENGTH, tooLarge } from '../format/limits.js';
import { listBeside } from '../kept/beside.js';
import { outcome } from '../steps.js';
import { checkStorage } from './choose.js';
import { readText } from './read.js';
import { AES, sealedOf } from './sealed.js';
import { declare, rawOf, traitsOf } from './traits.js';

/**
 * Encrypts each entry with an AES-GCM `CryptoKey` before it reaches `storage`. Keys' names stay plain.
 *
 * An entry that `cryptoKey` does not open is unreadable: it is reported and kept byte for byte. A
 * plain entry is restored and rewritten encrypted. It is async: see `preload`.
 */
export function encrypted(
  storage: BlocStorage,
  // A CryptoKey, by its shape: the types of Node and React Native lack the name.
  cryptoKey:
    | { readonly type: string; readonly algorithm: { readonly name: string } }
    | PromiseLike<{ readonly type: string; readonly algorithm: { readonly name: string } }>,
): BlocStorage {
  const inner = checkStorage(storage);
  if (
    typeof crypto === 'undefined' ||
    typeof TextEncoder === 'undefined' ||
    typeof TextDecoder === 'undefined' ||
    !crypto.subtle
  ) {
    throw new TypeError(
      'encrypted needs crypto.subtle. A page has it over HTTPS and on localhost, and React Native from a polyfill.',
    );
  }
  const checked = (key: unknown): CryptoKey => {
    if ((key as Partial<CryptoKey> | undefined)?.algorithm?.name === AES) return key as CryptoKey;
    throw new TypeError(
      'encrypted needs an AES-GCM CryptoKey, such as await crypto.subtle.generateKey(' +
        `{ name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']).`,
    );
  };
  const isPromised = typeof (cryptoKey as Partial<PromiseLike<unknown>>)?.then === 'function';
  const secret = Promise.resolve<unknown>(isPromised ? cryptoKey : checked(cryptoKey));
  let hasKey = !isPromised;
  // Each read and write fails with a rejection, and is reported.
  secret.then(
    () => (hasKey = true),
    () => {},
  );

  async function encrypt(key: string, text: string): Promise<string> {
    // One that another key sealed is on its way to being kept, byte for byte.
    if (sealedOf(text)) return text;
    const iv = crypto.getRandomValues(new Uint8Array(12));
    const bytes = new TextEncoder().encode(text);
    if (bytes.length > MAX_LENGTH * 0.749) throw tooLarge(key);
    const data = await crypto.subtle.encrypt({ name: AES, iv }, checked(await secret), bytes);
    const [nonce, sealed] = [toBase64(iv), toBase64(new Uint8Array(data))];
    return JSON.stringify({ blocwork: FORMAT, cipher: AES, nonce, data: sealed });
  }

  async function decrypt(text: string): Promise<string> {
    const sealed = sealedOf(text);
    if (!sealed) return text;
    const key = checked(await secret);
    try {
      const iv = fromBase64(sealed.nonce);
      const bytes = await crypto.subtle.decrypt({ name: AES, iv }, key, fromBase64(sealed.data));
      return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    } catch (error) {
      // A key that may not decrypt says nothing about the entry.
      if ((error as Error).name === 'InvalidAccessError') throw error;
      return text;
    }
  }

  const traits = traitsOf(inner);
  /** The keys at which a plain text was read. */
  const plain = new Set<string>();
  const wrapper: BlocStorage = {
    async getItem(key) {
      let text = await inner.getItem(key);
      if (!hasKey && typeof text === 'string' && sealedOf(text)) {
        // By the time a user has unlocked it, the entry may have been cleared.
        await secret;
        text = await inner.getItem(key);
      }
      if (typeof text !== 'string' || text === '') return text;
      if (!sealedOf(text)) plain.add(key);
      return decrypt(text);
    },
    setItem: async (key, text) => inner.setItem(key, await encrypt(key, text)),
    removeItem: (key) => inner.removeItem(key),
    ...(typeof inner.keys === 'function' && { keys: inner.keys.bind(inner) }),
  };
  async function encryptAll(key: string): Promise<void> {
    // The entry itself comes last, so that an interruption leaves it plain and this runs again.
    const beside = await outcome(listBeside(inner, key));
    for (const at of [...beside.map((entry) => entry.key), key]) {
      const text = await outcome(readText(inner, at));
      if (text && !sealedOf(text) && !text.startsWith(OVERSIZE)) await wrapper.setItem(at, text);
      plain.delete(at);
    }
  }
  async function tidy(key: string): Promise<void> {
    await encryptAll(key);
    if (!traits.tidy) return;
    await traits.tidy(key);
    // Moving entries can uncover a plain one.
    await encryptAll(key);
  }
  // A plain copy can outlive its entry, so the first place beside a key is looked at too.
  const isUntidy = async (key: string): Promise<boolean> =>
    plain.has(key) ||
    (await outcome(listBeside(inner, key, 1))).some(({ text }) => text && !sealedOf(text)) ||
    !!(await traits.isUntidy?.(key));
  return declare(wrapper, { ...traits, tidy, isUntidy }, { raw: rawOf(inner) });
}
