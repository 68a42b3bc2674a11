import * as B from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import { rx } from 'blocwork/rxjs';
import { debounceTime, switchMap } from 'rxjs';
import { expect, test } from 'vitest';
import { Saved } from '../hydrated/saved.js';
import { Box, OpenBloc, tick } from '../support/blocs.js';

/** A leak of one pointer for each event would be eight times this. */
const SLACK_BYTES = 1_000_000;

async function heap() {
  await tick();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** How much the heap grows over `rounds` calls of `round`, after a warm-up. */
async function growth(rounds, round) {
  await round();
  const before = await heap();
  for (let n = 1; n <= rounds; n++) {
    await round();
    // A WeakMap's table keeps the size that it reached between two collections, which is no leak.
    if (n % (rounds / 20) === 0) globalThis.gc();
  }
  return (await heap()) - before;
}

const byId = (event) => event.id;

test.each([
  ['concurrent', B.concurrent()],
  ['sequential', B.sequential()],
  ['droppable', B.droppable()],
  ['restartable', B.restartable()],
  ['debounce', B.debounce(0)],
  ['throttle', B.throttle(0)],
  ['perKey with a new key each', B.perKey(byId, B.sequential())],
  ['perKey over throttle', B.perKey(byId, B.throttle(0))],
  ['keepLatest', B.keepLatest()],
  [
    'retry over timeout over a limit',
    B.retry({ times: 1 }, B.timeout(60_000, B.concurrent({ limit: 3 }))),
  ],
  ['rx', rx((events, mapper) => events.pipe(debounceTime(0), switchMap(mapper)))],
])(
  'the heap is flat after a million events under %s',
  { timeout: 300_000 },
  async (_name, transformer) => {
    let ended = 0;
    const bloc = new OpenBloc(0);
    bloc.onDone = () => ended++;
    bloc.on('go', async ({ id }, emit) => emit(await id), { transformer });
    let id = 0;
    const round = async () => {
      for (let n = 0; n < 2000; n++) bloc.add({ type: 'go', id: id++ });
      await bloc.idle();
      await tick();
    };
    expect(await growth(500, round)).toBeLessThan(SLACK_BYTES);
    expect([ended, bloc.isClosed]).toEqual([1_002_000, false]);
  },
);

test(
  'the heap is flat after 100,000 blocs are created, used and closed',
  { timeout: 300_000 },
  async () => {
    const [shared, storage] = [new Box(0), memoryStorage()];
    let made = 0;
    const round = async () => {
      for (let n = 0; n < 1000; n++) {
        const bloc = new OpenBloc(0);
        bloc.on('go', (_, emit) => emit.forEach(shared, Number), {
          transformer: B.throttle(60_000),
        });
        bloc.add({ type: 'go' });
        B.derive([shared, bloc], Math.max).subscribe(() => {})();
        const saved = new Saved(0, { key: `key ${made++}`, storage });
        await Promise.all([bloc.close(), saved.close()]);
      }
    };
    expect(await growth(100, round)).toBeLessThan(SLACK_BYTES);
    expect(shared.isClosed).toBe(false);
  },
);
