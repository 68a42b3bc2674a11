import * as blocwork from 'blocwork';
import { findRaces } from 'blocwork/test';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OpenBloc } from '../../support/blocs.js';
import { bruteForce, FAKES, sightOf, timings } from './model.js';

// A proof must have shown the invariant all that any order can show, and nothing else.
// RACE_PROGRAMS multiplies the number of programs, and RACE_SEED picks others.
const scale = Number(process.env.RACE_PROGRAMS ?? 1);
const seed = Number(process.env.RACE_SEED ?? 1);
const check = (numRuns, arbitrary, holds) =>
  fc.assert(fc.asyncProperty(arbitrary, holds), {
    seed,
    numRuns: numRuns * scale,
    endOnFailure: true,
  });
const TIMEOUT = 180_000 * scale;

async function prove({ events, policy, failures }, showsServer) {
  const sights = new Set();
  let runs = 0;
  let world;
  await findRaces({
    build(defer) {
      runs++;
      const own = (world = { server: '', shared: '-' });
      const bloc = new OpenBloc('');
      const handle = async ({ id }, emit) => {
        for (const name of events[id]) {
          const fake = name === 'echo' ? (id) => id : (id) => FAKES[name](own, id);
          const value = await defer(name, fake)(id).catch(() => '!');
          own.shared = id;
          emit(`${bloc.state} ${id}:${name === 'spy' ? own.server : value}`);
        }
      };
      bloc.on('go', handle, { transformer: blocwork[policy]() });
      return showsServer ? { bloc, own } : { bloc };
    },
    events: events.map(
      (_, id) =>
        ({ bloc }) =>
          bloc.add({ type: 'go', id }),
    ),
    invariant: ({ bloc }, { settled }) => void sights.add(sightOf(bloc, world.server, settled)),
    failures,
    exhaustive: true,
    seed,
  });
  return { sights, runs };
}

const rowsOf = (item, ...lengths) =>
  fc.tuple(...lengths.map(([minLength, maxLength]) => fc.array(item, { minLength, maxLength })));
const programs = (names, policies, failures, ...lengths) =>
  fc.record({
    events: rowsOf(fc.constantFrom(...names), ...lengths),
    policy: fc.constantFrom(...policies),
    failures,
  });
const OVERLAPPING = ['concurrent', 'restartable'];
/** 5,000 to 15,000 orders: enough for some to be skipped. */
const large = (names) => programs(names, OVERLAPPING, fc.constant(false), [2, 2], [2, 2], [1, 1]);
const expectSame = (found, possible) =>
  void expect([...found].sort()).toEqual([...possible].sort());

test(
  'a proof sees exactly what brute force does, under each policy and with failures',
  { timeout: TIMEOUT },
  () => {
    const policies = [...OVERLAPPING, 'droppable', 'sequential'];
    const small = programs(Object.keys(FAKES), policies, fc.boolean(), [1, 2], [1, 2]);
    return check(60, small, async (program) =>
      expectSame((await prove(program)).sights, bruteForce(program).sights),
    );
  },
);

test('skipping orders loses nothing', { timeout: TIMEOUT }, () =>
  check(12, large(['peek', 'put']), async (program) => {
    const [proof, all] = [await prove(program), bruteForce(program)];
    expectSame(proof.sights, all.sights);
    expect(proof.runs).toBeLessThan(all.orders / 2);
  }),
);

test('nor does it where fakes and blocs share a variable', { timeout: TIMEOUT }, () =>
  check(6, large(['put', 'tell', 'spy']), async (program) =>
    expectSame((await prove(program)).sights, bruteForce(program).sights),
  ),
);

test('nor where only the server shows it, if build returns the server', { timeout: TIMEOUT }, () =>
  check(3, large(['put', 'leak']), async (program) =>
    expectSame((await prove(program, true)).sights, bruteForce(program).sights),
  ),
);

test(
  'timers fire in exactly the orders that some timing of the events gives',
  { timeout: TIMEOUT },
  () =>
    check(40, rowsOf(fc.integer({ min: 1, max: 3 }), [1, 2], [1, 2], [1, 2]), async (events) => {
      const logs = new Set();
      await findRaces({
        build() {
          const bloc = new OpenBloc('');
          bloc.on('go', async ({ id }, emit) => {
            emit(`${bloc.state} +${id}`);
            for (const units of events[id]) {
              await emit.delay(100 * units);
              emit(`${bloc.state} ${id}`);
            }
          });
          return bloc;
        },
        events: events.map((_, id) => ({ type: 'go', id })),
        invariant: (log, { settled }) => void (settled && logs.add(log)),
        exhaustive: true,
      });
      expectSame(logs, timings(events));
    }),
);
