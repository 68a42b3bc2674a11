import { family, task, withOverrides } from 'blocwork';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Box, tick } from '../support/blocs.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const boxes = (options) => family((key) => new Box(key), options);

test('a member is open exactly while it is held or kept alive, in any order', () => {
  vi.useFakeTimers();
  const steps = fc.array(
    fc.tuple(
      fc.constantFrom('acquire', 'acquire', 'release', 'release', 'wait', 'close'),
      fc.nat(9),
    ),
    { size: 'medium' },
  );
  const property = fc.property(steps, fc.constantFrom(0, 5), (script, keepAlive) => {
    const all = boxes({ keepAlive });
    const leases = [];
    /** For each bloc: its key, its leases, and when it closes once they are gone. */
    const model = new Map();
    const isOpen = ({ held, until }) => held.size > 0 || Date.now() < until;
    for (const [does, n] of [...script, ['close']]) {
      if (does === 'acquire') {
        const key = n % 3;
        const [shared] = [...model].find(([, each]) => each.key === key && isOpen(each)) ?? [];
        const lease = all.acquire(key);
        expect(shared ? lease.bloc === shared : !model.has(lease.bloc)).toBe(true);
        if (!shared) model.set(lease.bloc, { key, held: new Set() });
        model.get(lease.bloc).held.add(leases[leases.push(lease) - 1]);
      } else if (does === 'release' && leases.length > 0) {
        const lease = leases[n % leases.length];
        lease.release();
        const member = model.get(lease.bloc);
        if (member.held.delete(lease)) member.until = Date.now() + keepAlive;
      } else if (does === 'wait') vi.advanceTimersByTime(n);
      else if (does === 'close') {
        all.close();
        for (const member of model.values()) Object.assign(member, { held: new Set(), until: 0 });
      }
      for (const [bloc, member] of model) expect(bloc.isClosed).toBe(!isOpen(member));
    }
    expect(vi.getTimerCount()).toBe(0);
  });
  fc.assert(property, { seed: 10, numRuns: 150 });
});

test('a lease is disposable, and a member that was closed by hand is made anew', async () => {
  const all = boxes();
  const first = all.acquire('a');
  await first.bloc.close();
  const second = all.acquire('a');
  first.release();
  expect(second.bloc.isClosed).toBe(false);
  second[Symbol.dispose]();
  expect(second.bloc.isClosed).toBe(true);
});

test('close waits for members that are still finishing, also released ones', async () => {
  const all = boxes();
  const { bloc, release } = all.acquire('a');
  task(bloc, async (emit) => (await tick(5), emit('saved')), { finishOnClose: true })();
  release();
  await all.close();
  expect(bloc.state).toBe('saved');
});

test('members are built under the overrides that the family was', () => {
  const onCreate = vi.fn();
  const { bloc } = withOverrides({ observer: { onCreate } }, boxes).acquire('a');
  expect(onCreate.mock.calls).toEqual([[bloc]]);
});

test('a create that throws leaves nothing behind', () => {
  const create = vi.fn((key) => new Box(key)).mockImplementationOnce(() => JSON.parse('{'));
  const all = family(create);
  expect(() => all.acquire('a')).toThrow(SyntaxError);
  expect(all.acquire('a').bloc.state).toBe('a');
});

test('keys that only look alike get a warning, once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const all = boxes();
  for (let n = 0; n < 3; n++) all.acquire({ id: 1 });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/Use a string or a number/)]]);
});
