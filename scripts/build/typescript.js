import { createRequire } from 'node:module';

// With `import`, Node would first scan all of the compiler for its exports.
export const ts = createRequire(import.meta.url)('typescript');
