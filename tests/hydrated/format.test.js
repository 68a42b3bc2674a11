import { fileURLToPath } from 'node:url';
import { encrypted, memoryStorage } from 'blocwork/hydrated';
import { fileStorage } from 'blocwork/hydrated/node';
import { describe, expect, test } from 'vitest';
import { keptValues, load, save } from './saved.js';
import { rich } from './values.js';

// Users hold data like these fixtures. Never edit one: a new format gets a new folder.
function fixtures(format) {
  const directory = fileURLToPath(new URL(`fixtures/format-${format}`, import.meta.url));
  return { ...fileStorage(directory), setItem: () => expect.unreachable() };
}

const STATES = [
  ['plain', { city: 'São Paulo', degrees: 21.5 }],
  ['rich', rich],
  ['synced', ['milk']],
  ['User/7', true],
];

describe.each([1, 2])('format %i', (format) => {
  test.each(STATES)('the entry %s opens whole', async (key, state) => {
    expect(await load(fixtures(format), { key })).toStrictEqual({ state, errors: [] });
  });
});

test('entries kept aside in either format are found', async () => {
  expect(await keptValues(fixtures(1), 'plain')).toEqual(['lost a conflict', 'from an older app']);
  expect(await keptValues(fixtures(2), 'plain')).toEqual(['lost a conflict']);
});

test('a flat and an encrypted entry of format 2 open', async () => {
  const { state } = await load(fixtures(2), { key: 'flat' });
  expect(state).toEqual(Array(20).fill('a text that repeats itself'));
  const zeros = crypto.subtle.importKey('raw', new Uint8Array(32), 'AES-GCM', false, ['decrypt']);
  expect((await load(encrypted(fixtures(2), zeros), { key: 'secret' })).state).toEqual(['milk']);
});

test.each(STATES.slice(0, 2))('the entry %s is written as format 2 has it', async (key, state) => {
  const written = await save(memoryStorage(), state);
  expect(written.getItem('k')).toBe(fixtures(2).getItem(key));
});
