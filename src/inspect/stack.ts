/** The lines of an error's stack, without its message, which `redact` may have hidden. */
export function framesOf(error: unknown): string[] {
  if (!(error instanceof Error) || typeof error.stack !== 'string') return [];
  const { stack, message } = error;
  // A message of several lines can hold some that look like frames.
  const at = message ? stack.indexOf(`: ${message}`) : -1;
  const rest = at < 0 ? stack : stack.slice(at + message.length + 2);
  return rest.match(/^[ \t]+at .*$|^\S*@.*:\d+$/gm) ?? [];
}
