/** The text's length and its 32-bit FNV-1a hash. */
export function fingerprint(text: string | null | undefined): string {
  if (typeof text !== 'string') return '';
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return `${text.length}.${hash >>> 0}`;
}
