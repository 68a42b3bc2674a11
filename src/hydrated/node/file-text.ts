import { RAW_BYTES } from '../envelope.js';

/** Reads what an editor may have saved. Bytes that are no text get a form that writes back as is. */
export function toText(bytes: Buffer): string {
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
