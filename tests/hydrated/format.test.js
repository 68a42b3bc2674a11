import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { memoryStorage, recover } from 'blocwork/hydrated';
import { fileStorage } from 'blocwork/hydrated/node';
import { expect, test } from 'vitest';
import { load, save } from './saved.js';

// Users hold data like these fixtures. Never edit one: a new format gets a new folder.
const directory = fileURLToPath(new URL('fixtures/format-1', import.meta.url));
const storage = { ...fileStorage(directory), setItem: () => expect.unreachable() };

const rich = {
  at: new Date('2026-01-02T03:04:05Z'),
  map: new Map([[7n, new Set(['a'])]]),
  none: undefined,
  nan: NaN,
};
Object.assign(rich, { self: rich, odd: JSON.parse('{"__proto__":"a"}') });

test.each([
  ['plain', { city: 'São Paulo', degrees: 21.5 }],
  ['rich', rich],
  ['synced', ['milk']],
  ['User/7', true],
])('format 1: the entry %s opens whole', async (key, state) => {
  expect(await load(storage, { key })).toStrictEqual({ state, errors: [] });
});

test('format 1: entries kept aside are found', async () => {
  const values = (await recover('plain', storage)).map((entry) => entry.stored.value);
  expect(values).toEqual(['lost a conflict', 'from an older app']);
});

test('what is written today is format 1', async () => {
  const written = await save(memoryStorage(), rich);
  expect(written.getItem('k')).toBe(readFileSync(`${directory}/rich.json`, 'utf8').trim());
});
