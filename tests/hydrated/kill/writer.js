import { writeSync } from 'node:fs';
import { fileStorage } from 'blocwork/hydrated/node';
import { Saved } from '../saved.js';

// Writes ever newer states, and prints the number of each one that has been flushed.
const bloc = new Saved({ n: 0 }, { key: 'k', storage: fileStorage(process.argv[2]) });
for (let n = bloc.state.n + 1; ; n++) {
  bloc.set({ n, padding: `${n},`.repeat(100_000) });
  await bloc.flush();
  writeSync(1, `${n}\n`);
}
