/** Fewer than any engine's limit on the arguments of a call. */
const CHUNK = 8192;
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

// React Native before 0.74 has neither `btoa` nor `atob`.
const encode = (binary: string): string =>
  typeof btoa !== 'undefined'
    ? btoa(binary)
    : binary.replace(/[^]{1,3}/g, (three) => {
        const bits = (three.charCodeAt(0) << 16) | (three.charCodeAt(1) << 8) | three.charCodeAt(2);
        const digit = (n: number) => (n > three.length ? '=' : DIGITS[(bits >> (18 - 6 * n)) & 63]);
        return [0, 1, 2, 3].map(digit).join('');
      });

const decode = (text: string): string =>
  typeof atob !== 'undefined'
    ? atob(text)
    : text.replace(/([^=]{2,4})=*/g, (_, four: string) => {
        const bits = [0, 1, 2, 3].reduce((sum, n) => sum * 64 + DIGITS.indexOf(four[n] ?? 'A'), 0);
        return String.fromCharCode(bits >> 16, (bits >> 8) & 255, bits & 255).slice(
          0,
          four.length - 1,
        );
      });

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    binary += String.fromCharCode.apply(null, bytes.subarray(at, at + CHUNK) as never);
  }
  return encode(binary);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = decode(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
