import { configure } from 'blocwork';
import { findRaces, RaceError } from 'blocwork/test';
import { expect, onTestFinished, test, vi } from 'vitest';
import { codeOf } from './page-code.js';

const PAGE = 'recipes/token-refresh';
const code = await codeOf(PAGE);
const session = (n, user = 'a') => ({
  user,
  access: `${user} access ${n}`,
  refresh: `refresh ${n}`,
});

/** The first access token has expired, and the first refresh token works once. */
const build =
  ({ SessionCubit, authorized }) =>
  (defer) => {
    const seen = { renewals: 0, results: [], tokens: [] };
    const renew = defer('renew', () => (++seen.renewals === 1 ? session(2) : null));
    const send = defer('send', (token) => ({
      status: token === session(1).access ? 401 : 200,
      token,
    }));
    const sessions = new SessionCubit(session(1), (refresh) => renew(refresh));
    const request = () =>
      authorized(sessions, send).then(
        ({ status, token }) => (seen.results.push(status), seen.tokens.push(token)),
        (error) => seen.results.push(error.message),
      );
    return { sessions, seen, request };
  };

const twoRequests = (code) =>
  findRaces({
    build: build(code),
    events: Array(2).fill(({ request }) => request()),
    exhaustive: true,
    invariant: (_, { bloc: { seen }, settled }) =>
      !settled || (seen.renewals === 1 && seen.results.join() === '200,200'),
  });

const switchOfUser = (code) =>
  findRaces({
    build: build(code),
    events: [({ request }) => request(), ({ sessions }) => sessions.switchTo(session(9, 'b'))],
    exhaustive: true,
    invariant: ({ sessions }, { bloc: { seen }, settled }) =>
      !settled || (sessions.user === 'b' && seen.tokens.every((token) => token.startsWith('a'))),
  });

test('in every order, two requests share one renewal and both succeed', () => twoRequests(code));

test('in every order, a switch of user holds, and no request crosses it', () => switchOfUser(code));

test.each([
  ['transformer: droppable(),', '', twoRequests],
  ['count === 0', 'true', twoRequests],
  ['when: (', 'when: () => true, name: (', twoRequests],
  ['cancel(this);', '', switchOfUser],
  ['renewed?.user !== used.user', '!renewed', switchOfUser],
])('%s is needed', async (text, replacement, race) => {
  await expect(race(await codeOf(PAGE, text, replacement))).rejects.toThrow(RaceError);
});

test('a refused refresh token logs out, and a network failure does not', async () => {
  configure({ observer: { onError() {} } });
  onTestFinished(() => configure({ observer: undefined }));
  const expired = async () => ({ status: 401 });
  const refused = new code.SessionCubit(session(1), async () => null);
  await expect(code.authorized(refused, expired)).rejects.toThrow('Not logged in.');
  expect(refused.state).toBe(null);
  const offline = new code.SessionCubit(session(1), () => Promise.reject(new Error('offline')));
  await expect(code.authorized(offline, expired)).rejects.toThrow('offline');
  expect(offline.state).toEqual(session(1));
});

test('requests that wait for a renewal share its failure', async () => {
  configure({ observer: { onError() {} } });
  onTestFinished(() => configure({ observer: undefined }));
  const renew = vi.fn(() => new Promise((_, fail) => setTimeout(fail, 10, new Error('offline'))));
  const send = vi.fn(async () => ({ status: 401 }));
  const sessions = new code.SessionCubit(session(1), renew);
  const results = await Promise.allSettled([1, 2, 3].map(() => code.authorized(sessions, send)));
  expect(results.map(({ status }) => status)).toEqual(Array(3).fill('rejected'));
  expect([renew.mock.calls.length, send.mock.calls.length]).toEqual([1, 3]);
});

test('a second 401 is the answer', async () => {
  let sent = 0;
  const sessions = new code.SessionCubit(session(1), async () => session(2));
  expect(await code.authorized(sessions, async () => ({ status: 401, sent: ++sent }))).toEqual({
    status: 401,
    sent: 2,
  });
});
