import { buildNext, NEXT } from './lib/examples.js';
import { installIfNeeded } from './lib/install.js';
import { node } from './lib/run.js';

installIfNeeded();
await buildNext();
node([NEXT, 'start', 'examples/next', '--hostname', '127.0.0.1']);
