import { once } from 'node:events';
import { fileStorage } from 'blocwork/hydrated/node';
import { Saved } from '../saved.js';

// Once it is told to, adds ids to a list, and flushes each.
const [directory, name, count, mode] = process.argv.slice(2);
const merge = (a, b) => [...new Set([...a, ...b])].sort();
const options = mode === 'sync' ? { sync: true, merge } : {};
const bloc = new Saved([], { key: 'k', storage: fileStorage(directory), ...options });
console.warn = () => {};
process.send('ready');
await once(process, 'message');
for (let n = 0; n < Number(count); n++) {
  bloc.set([...bloc.state, name + n].sort());
  await bloc.flush();
}
await bloc.close();
process.disconnect();
