import { recover } from 'blocwork/hydrated';
import { fileStorage } from 'blocwork/hydrated/node';
import { open } from '../saved.js';

// Opens the entry and stores that many records. Prints the problems, and the peak memory in MB.
const [directory, count] = process.argv.slice(2);
const storage = fileStorage(directory);
const { bloc, errors } = open(storage);
await bloc.hydrated;
const record = (_, id) => ({ id, text: `${id} `.padEnd(180, 'x') });
bloc.set(Array.from({ length: Number(count) }, record));
await bloc.flush().catch(() => {});
const kept = (await recover('k', storage)).length;
const peak = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ problems: errors.map(({ problem }) => problem), kept, peak }));
