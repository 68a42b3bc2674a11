import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { RAW_BYTES } from '../format/envelope.js';
import { MAX_LENGTH, tooLarge } from '../format/limits.js';

/** Reads an entry's file. One that is past the limit is refused without being held in memory. */
export function readEntry(key: string, path: string): string {
  const file = openSync(path, 'r');
  try {
    const { size, mtime } = fstatSync(file);
    // A character takes one to three bytes.
    if (size > MAX_LENGTH && (size > 3 * MAX_LENGTH || hasTooManyCharacters(file))) {
      throw tooLarge(key, `${size} bytes, changed ${mtime.toISOString()}`);
    }
    return toText(readFileSync(file));
  } finally {
    closeSync(file);
  }
}

function hasTooManyCharacters(file: number): boolean {
  const chunk = Buffer.alloc(2 ** 16);
  let decoder;
  for (let at = 0, count = 0; count <= MAX_LENGTH;) {
    const length = readSync(file, chunk, 0, chunk.length, at);
    if (length === 0) return false;
    decoder ??= new TextDecoder(encodingOf(chunk));
    count += decoder.decode(chunk.subarray(0, length), { stream: true }).length;
    at += length;
  }
  return true;
}

/** Reads what an editor may have saved. Bytes that are no text get a form that writes back as is. */
function toText(bytes: Buffer): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return RAW_BYTES + bytes.toString('latin1');
  }
}

export function toBytes(text: string): Buffer {
  return text.startsWith(RAW_BYTES)
    ? Buffer.from(text.slice(RAW_BYTES.length), 'latin1')
    : Buffer.from(text);
}

/** An entry starts with an ASCII character, so UTF-16 shows even without a byte order mark. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}
