import { findRaces, RaceError } from 'blocwork/test';
import { expect, test, vi } from 'vitest';
import { codeOf } from './page-code.js';

const PAGE = 'recipes/paging';
const [more, refresh] = [{ type: 'endReached' }, { type: 'refreshed' }];
const pageAt = (cursor = '0') => ({
  items: [cursor],
  next: cursor === '2' ? null : `${+cursor + 1}`,
});

test('it loads to the end, retries a failed page, and starts over on a refresh', async () => {
  const { ListBloc } = await codeOf(PAGE);
  const load = vi.fn(async (cursor) => pageAt(cursor));
  const list = new ListBloc(load);
  await list.process(more);
  load.mockRejectedValueOnce(new Error('offline'));
  expect((await list.process(more)).state).toMatchObject({ failed: more, items: ['0'], next: '1' });
  list.add(more);
  expect(list.state.failed).toBeUndefined();
  await list.idle();
  for (let n = 0; n < 4; n++) await list.process(more);
  expect(list.state).toEqual({ status: 'ready', items: ['0', '1', '2'], next: null });
  expect(load.mock.calls.map(([cursor]) => cursor)).toEqual([undefined, '1', '1', '2']);
  expect((await list.process(refresh)).state).toEqual({ status: 'ready', items: ['0'], next: '1' });
  load.mockRejectedValueOnce(new Error('offline'));
  expect((await list.process(refresh)).state).toMatchObject({ failed: refresh, items: ['0'] });
});

/** Each first page begins a new edition of the list, which its cursors carry on. */
const race = ({ ListBloc }) =>
  findRaces({
    build(defer) {
      const seen = { editions: 0, shown: 0, asked: [], isRepeated: false };
      const answer = defer('load', (edition, index) => ({
        items: [`${edition}.${index}`],
        next: `${edition}.${index + 1}`,
      }));
      const list = new ListBloc(async (cursor, signal) => {
        const [edition, index] = cursor?.split('.').map(Number) ?? [++seen.editions, 0];
        seen.isRepeated ||= seen.asked.some(
          (each) => each.cursor === cursor && cursor && !each.signal.aborted,
        );
        const call = { cursor, signal };
        seen.asked.push(call);
        try {
          return await answer(edition, index);
        } finally {
          seen.asked.splice(seen.asked.indexOf(call), 1);
        }
      });
      list.subscribe(({ items }) => (seen.shown = Math.max(seen.shown, parseInt(items[0] ?? 0))));
      return { list, seen };
    },
    events: [more, more, refresh, more].map(
      (event) =>
        ({ list }) =>
          list.add(event),
    ),
    failures: true,
    exhaustive: true,
    invariant: ({ list }, { bloc: { seen }, settled }) =>
      !seen.isRepeated &&
      list.items.every((item, index) => item === `${seen.shown}.${index}`) &&
      !(settled && list.status === 'refreshing'),
  });

test('in every order, pages are in turn and the list never goes back', async () => {
  await race(await codeOf(PAGE));
});

test.each(["cancelOn: 'refreshed',", "status !== 'refreshing' && "])(
  '%s is needed',
  async (text) => {
    await expect(race(await codeOf(PAGE, text))).rejects.toThrow(RaceError);
  },
);

test.each([
  [1, []],
  [3, ['transformer: droppable(),']],
])('three quick scrolls make %i requests without %j', async (requests, edit) => {
  const { ListBloc } = await codeOf(PAGE, ...edit);
  const load = vi.fn(async (cursor) => pageAt(cursor));
  const list = new ListBloc(load);
  await Promise.all([more, more, more].map((event) => list.process(event)));
  expect(load).toHaveBeenCalledTimes(requests);
});
