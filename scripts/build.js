import { buildLibrary } from './lib/library.js';

await buildLibrary();
