/** An error that is told apart by its name, as the platform's are. Hermes has no DOMException. */
export const namedError = (name: 'AbortError' | 'TimeoutError', message: string): Error =>
  Object.assign(new Error(message), { name });

export const abortError = (): Error =>
  Object.assign(new Error('handler ended'), { name: 'AbortError' });
