import type { Context } from './context.js';

export function repositoryFile({ pascal }: Context): string {
  return `export class ${pascal}Repository {
  /** Call your API here, and pass it the signal so that a cancelled load stops. */
  load(signal: AbortSignal): Promise<string[]> {
    signal.throwIfAborted();
    return Promise.resolve(['First item', 'Second item']);
  }
}
`;
}
