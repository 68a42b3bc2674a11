import { useTools } from './lib/install.js';
import { buildLibrary } from './lib/library.js';

useTools('test', 'browser');
await buildLibrary();
