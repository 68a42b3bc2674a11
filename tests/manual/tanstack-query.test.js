// @vitest-environment jsdom
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { BlocProvider } from 'blocwork/react';
import { findRaces } from 'blocwork/test';
import { createElement, StrictMode } from 'react';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { codeOf } from './page-code.js';

const PAGE = 'recipes/tanstack-query';
const code = await codeOf(PAGE);
beforeEach(() => void vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true));
afterEach(() => (cleanup(), void vi.useRealTimers()));

const pass = (ms) => act(() => vi.advanceTimersByTimeAsync(ms));
const type = (value) => fireEvent.change(screen.getByRole('textbox'), { target: { value } });
const shown = () => screen.getByRole('textbox').value;

/** A read takes a second to come back, and a write is instant. */
async function open({ noteRepository, DraftCubit, NoteEditor } = code) {
  vi.useFakeTimers();
  const server = { text: 'old' };
  const api = {
    get: () => new Promise((resolve) => setTimeout(resolve, 1000, server.text)),
    put: vi.fn(async (text) => void (server.text = text)),
  };
  const client = new QueryClient();
  const notes = noteRepository(api, client);
  const app = (key) => {
    const draft = { of: DraftCubit, create: () => new DraftCubit(notes) };
    const editor = createElement(BlocProvider, draft, createElement(NoteEditor, { key, notes }));
    return createElement(StrictMode, null, createElement(QueryClientProvider, { client }, editor));
  };
  const { rerender } = render(app('first'));
  await pass(1100);
  return { server, api, client, reopen: () => rerender(app('second')) };
}

test('typing saves once into the cache, and after that a refetch shows through', async () => {
  const { server, api, client } = await open();
  expect(shown()).toBe('old');
  type('n');
  type('new');
  await pass(600);
  expect([api.put.mock.calls, client.getQueryData(['note'])]).toEqual([[['new']], 'new']);
  server.text = 'from elsewhere';
  void client.invalidateQueries();
  await pass(1100);
  expect(shown()).toBe('from elsewhere');
});

test('a failure keeps the text and says so, and leaving saves', async () => {
  const { server, api } = await open();
  api.put.mockRejectedValueOnce(new Error('offline'));
  type('new');
  await pass(600);
  expect([shown(), screen.getByRole('alert').textContent]).toEqual(['new', 'Not saved. Try again']);
  type('newer');
  cleanup();
  await pass(10);
  expect(server.text).toBe('newer');
});

test('an editor opened during a save, or after a failed one, has the draft', async () => {
  const { server, api, reopen } = await open();
  api.put.mockImplementationOnce(() => new Promise((_, fail) => setTimeout(fail, 800)));
  type('new');
  await pass(600);
  reopen();
  expect(shown()).toBe('new');
  await pass(2000);
  fireEvent.click(screen.getByRole('button'));
  await pass(600);
  expect([shown(), server.text, screen.queryByRole('alert')]).toEqual(['new', 'new', null]);
});

test.each([
  ['new', []],
  ['old', ['await client.cancelQueries({ queryKey: query.queryKey });']],
])('a refetch that began before the save leaves "%s" without %j', async (text, edit) => {
  const { client } = await open(await codeOf(PAGE, ...edit));
  void client.invalidateQueries();
  type('new');
  await pass(2000);
  expect(shown()).toBe(text);
});

test('in every order, the last text is on the server or still in the draft', () =>
  findRaces({
    build(defer) {
      const server = { text: '' };
      const save = defer('save', (text) => void (server.text = text));
      return { draft: new code.DraftCubit({ save }), server };
    },
    events: ['a', 'b', 'a'].map(
      (text) =>
        ({ draft }) =>
          draft.edit(text),
    ),
    failures: true,
    exhaustive: true,
    invariant: ({ draft }, { bloc, settled }) =>
      !settled ||
      (draft.unsaved === null
        ? bloc.server.text === 'a'
        : draft.unsaved === 'a' && draft.hasFailed),
  }));
