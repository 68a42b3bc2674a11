/** Why there is nothing to copy. The panel shows its message, which names the fix. */
export class CopyError extends Error {}
