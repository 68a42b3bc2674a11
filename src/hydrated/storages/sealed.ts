import { FORMAT } from '../format/envelope.js';

interface Sealed {
  readonly cipher: string;
  readonly nonce: string;
  readonly data: string;
}

export const AES = 'AES-GCM';

/** The parts of an encrypted entry, or nothing for any other text. */
export function sealedOf(text: string): Sealed | undefined {
  try {
    const parsed = (text.includes('"cipher"') && JSON.parse(text.trim())) as Sealed & {
      blocwork: unknown;
    };
    return parsed.blocwork === FORMAT && parsed.cipher === AES ? parsed : undefined;
  } catch {
    return undefined;
  }
}
