import { installIfNeeded } from './lib/install.js';
import { buildLibrary } from './lib/library.js';

// As `prepare` this runs inside an install, by whichever package manager, and must not start another.
if (process.env.npm_lifecycle_event !== 'prepare') installIfNeeded();
await buildLibrary();
