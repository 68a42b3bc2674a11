import { fileStorage } from 'blocwork/hydrated/node';
import { Saved } from '../saved.js';

// Starts a write that never ends, so it holds the lock until it is killed.
const setItem = () => new Promise(() => process.send('holding'));
const storage = { ...fileStorage(process.argv[2]), setItem };
new Saved([], { key: 'k', storage }).set(['never stored']);
process.on('message', () => {});
