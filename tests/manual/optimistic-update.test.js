import { findRaces, RaceError } from 'blocwork/test';
import { expect, test, vi } from 'vitest';
import { codeOf } from './page-code.js';

const PAGE = 'recipes/optimistic-update';
const { LikeCubit } = await codeOf(PAGE);

test('a like shows at once, and a failure takes it back and says so', async () => {
  const like = new LikeCubit(false, () => Promise.reject(new Error('offline')));
  const effect = new Promise((resolve) => like.onEffect(resolve));
  like.toggle();
  expect(like.state.shown).toBe(true);
  expect(await effect).toBe('likeFailed');
  expect(like.state).toEqual({ shown: false, saved: false });
});

test.each([
  [3, [true]],
  [4, [true, false]],
])('%i quick taps and leaving send %j', async (taps, sent) => {
  const save = vi.fn(async () => {});
  const like = new LikeCubit(false, save);
  for (let n = 0; n < taps; n++) like.toggle();
  await like.close();
  expect(save.mock.calls.flat()).toEqual(sent);
});

const race = (code, failures) =>
  findRaces({
    build(defer) {
      const server = { isLiked: false };
      const save = defer('save', (isLiked) => void (server.isLiked = isLiked));
      return { like: new code.LikeCubit(false, save), server };
    },
    events: Array(3).fill(({ like }) => like.toggle()),
    failures,
    exhaustive: true,
    invariant: ({ like }, { bloc, settled }) =>
      !settled || (like.shown === bloc.server.isLiked && (failures || like.shown)),
  });

test.each([false, true])(
  'in every order it ends as the server does (failures: %s)',
  async (fails) => {
    await race({ LikeCubit }, fails);
  },
);

test('saves that overlap would not', async () => {
  await expect(race(await codeOf(PAGE, 'transformer: keepLatest(),'), true)).rejects.toThrow(
    RaceError,
  );
});

test('a failed save of a like that was taken back says nothing', async () => {
  const like = new LikeCubit(false, () => Promise.reject(new Error('offline')));
  const effects = [];
  like.onEffect((effect) => effects.push(effect));
  like.toggle();
  like.toggle();
  await like.close();
  expect([like.state, effects]).toEqual([{ shown: false, saved: false }, []]);
});
