import { Cubit, debounce, restartable, task } from 'blocwork';
import { findRaces, RaceError } from 'blocwork/test';
import { afterEach, expect, test, vi } from 'vitest';
import { codeOf } from './page-code.js';

const { SignUpCubit } = await codeOf('recipes/async-validation');
afterEach(() => void vi.useRealTimers());

const isFree = (name) => name !== 'admin';

const race = (Form) =>
  findRaces({
    build: (defer) => new Form({ isFree: defer('isFree', isFree) }),
    events: ['admi', 'admin', 'admins'].map((name) => (form) => form.edit(name)),
    failures: true,
    exhaustive: true,
    invariant: ({ name, verdict }, { settled }) =>
      verdict !== (isFree(name) ? 'taken' : 'free') && !(settled && verdict === 'checking'),
  });

test('in every order, the verdict is about the text on show', () => race(SignUpCubit));

test('under debounce an old answer lands, as the page says', async () => {
  class Debounced extends Cubit {
    constructor(accounts) {
      super({ name: '', verdict: 'tooShort' });
      const handler = async (emit, name) => {
        const verdict = await accounts.isFree(name).then(
          (free) => (free ? 'free' : 'taken'),
          () => 'unknown',
        );
        emit({ ...this.state, verdict });
      };
      this.check = task(this, handler, {
        transformer: debounce(300, restartable()),
        finishOnClose: false,
      });
    }
    edit(name) {
      this.emit({ name, verdict: 'checking' });
      this.check(name);
    }
  }
  await expect(race(Debounced)).rejects.toThrow(RaceError);
});

test.each([
  ['waits for the verdict, once', ['a', 'ann', 'anna'], [], ['anna'], ['anna']],
  ['sends no taken name', ['admin'], [], ['admin'], []],
  ['sends no short name', ['a'], [], [], []],
  ['sends nothing if the user types on', ['ann'], ['anna'], ['anna'], []],
  ['is not blocked by a failed check', ['offline'], [], ['offline'], ['offline']],
])('submitting %s', async (_, before, after, checked, created) => {
  vi.useFakeTimers();
  const accounts = {
    isFree: vi.fn(async (name) =>
      name === 'offline' ? Promise.reject(new Error(name)) : isFree(name),
    ),
    create: vi.fn(async () => {}),
  };
  const form = new SignUpCubit(accounts);
  const effects = [];
  form.onEffect((effect) => effects.push(effect));
  for (const name of before) form.edit(name);
  form.submit();
  form.submit();
  for (const name of after) form.edit(name);
  await vi.runAllTimersAsync();
  expect(accounts.isFree.mock.calls.map(([name]) => name)).toEqual(checked);
  expect(accounts.create.mock.calls.flat()).toEqual(created);
  expect(effects).toEqual(created.map(() => 'created'));
});

test('Enter, a correction and Enter again create the corrected name, and only once', async () => {
  vi.useFakeTimers();
  const create = vi.fn(async () => {});
  const form = new SignUpCubit({ isFree: async () => true, create });
  for (const name of ['alise', 'alice']) {
    form.edit(name);
    await vi.advanceTimersByTimeAsync(50);
    form.submit();
  }
  await vi.runAllTimersAsync();
  await form.submit();
  expect([create.mock.calls, form.state.verdict]).toEqual([[['alice']], 'created']);
});

test('a check that began while the name was being created does not call it taken', async () => {
  vi.useFakeTimers();
  let isTaken = false;
  const create = () =>
    new Promise((resolve) => setTimeout(resolve, 100)).then(() => (isTaken = true));
  const form = new SignUpCubit({ isFree: async () => !isTaken, create });
  form.edit('ann');
  form.submit();
  await vi.advanceTimersByTimeAsync(350);
  form.edit('anna');
  form.edit('ann');
  await vi.runAllTimersAsync();
  expect(form.state.verdict).toBe('created');
});
