import type * as FastCheck from 'fast-check';
import { isOlder, unsupported } from './unsupported.js';

/** Loads fast-check on first use, so that only those who call `findRaces` need it. */
export async function loadFastCheck(): Promise<typeof FastCheck> {
  let loaded: typeof FastCheck;
  // Bundlers take an import inside `try` to be optional.
  try {
    loaded = await import('fast-check');
  } catch (cause) {
    loaded = loadWithNode(cause);
  }
  if (isOlder(loaded.__version, 4, 2))
    throw new Error(unsupported('test', 'fast-check 4.2', loaded.__version, 'fast-check'));
  return loaded;
}

/** fast-check 5 is an ES module, which Jest's `require` cannot load but Node's own can. */
function loadWithNode(cause: unknown): typeof FastCheck {
  try {
    const load = process.getBuiltinModule('node:module').createRequire(`${process.cwd()}/`);
    return load('fast-check') as typeof FastCheck;
  } catch {
    const message = 'findRaces needs fast-check. Run: npm install --save-dev fast-check';
    throw new Error(message, { cause });
  }
}
