import * as React from 'react';
import { unsupported } from './unsupported.js';

/**
 * Throws under React 17 or older. It can speak only if the entry reads newer hooks from the
 * namespace: a named import of a missing one fails before any code runs.
 */
export function checkReact(): void {
  // Not by version, since Preact has the hooks and may call itself 17.
  if (!(React as Partial<typeof React>).useSyncExternalStore)
    throw new Error(unsupported('react', 'React 18', React.version, 'react and react-dom'));
}
