import { availableParallelism, cpus } from 'node:os';
import { Bloc } from 'blocwork';
import { findRaces } from 'blocwork/test';

// How long a proof takes: three events at once, each of which makes two calls in a row.

const FAKES = {
  'only answer': () => [(id) => id, (id) => id * 2],
  'share a server': () => {
    const server = new Map();
    return [(id) => server.get(id) ?? id, (id) => (server.set(id, id * 2), id * 2)];
  },
};
const RULES = {
  'an invariant': (total, { settled }) => !settled || total === 12,
  none: undefined,
};

class TotalBloc extends Bloc {
  constructor(read, write) {
    super(0);
    this.on('added', async ({ id }, emit) => {
      const price = await write(await read(id));
      emit(this.state + price);
    });
  }
}

const rows = [];
for (const [fakes, make] of Object.entries(FAKES)) {
  for (const [rule, invariant] of Object.entries(RULES)) {
    let runs = 0;
    const [start, before] = [performance.now(), process.cpuUsage()];
    await findRaces({
      build(defer) {
        runs++;
        const [read, write] = make();
        return new TotalBloc(defer('read', read), defer('write', write));
      },
      events: [1, 2, 3].map((id) => ({ type: 'added', id })),
      invariant,
      exhaustive: true,
    });
    const { user, system } = process.cpuUsage(before);
    const ms = Math.round(performance.now() - start);
    rows.push({ fakes, rule, runs, ms, 'CPU ms': Math.round((user + system) / 1000) });
  }
}
console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}`);
console.table(rows);
