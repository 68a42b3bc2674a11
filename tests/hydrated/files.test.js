import { mkdtempSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { lstatSync, mkdirSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { clearAll } from 'blocwork/hydrated';
import { fileStorage } from 'blocwork/hydrated/node';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { killWhileWriting } from './kill/kill-while-writing.js';
import { load, open, save } from './saved.js';

let root, directory, storage;
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'blocwork-'));
  directory = join(root, 'state');
  storage = fileStorage(directory);
});
afterEach(() => rmSync(root, { recursive: true }));

test('a file restores in the constructor, half a surrogate pair included', async () => {
  await save(storage, 'café 🌧 \ud83c');
  expect(open(storage).bloc.state).toBe('café 🌧 \ud83c');
});

test('awkward keys stay inside the directory and apart, also where case is ignored', async () => {
  const keys = [
    '../x',
    '..',
    '.',
    'a/b',
    'a\\b',
    'a%002fb',
    'CON',
    'con',
    'nul.txt',
    'Key',
    'key',
    'é',
    'e\u0301',
    'a\0',
    'x'.repeat(999),
    'x'.repeat(1000),
  ];
  for (const key of keys) await save(storage, key, { key });
  for (const key of keys) expect((await load(storage, { key })).state).toBe(key);
  const names = readdirSync(directory);
  expect(readdirSync(root)).toEqual(['state']);
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(keys.length);
  expect(names.filter((name) => /^(con|nul)\./i.test(name))).toEqual([]);
});

const pretty = (text) => JSON.stringify(JSON.parse(text), null, 2);
test.each([
  ['a BOM', (text) => `\ufeff${text}`],
  ['CRLF and indents', (text) => `${pretty(text)}\n`.replaceAll('\n', '\r\n')],
  ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16 without a BOM', (text) => Buffer.from(text, 'utf16le')],
])('a file saved again with %s opens the same', async (_name, resave) => {
  await save(storage, { city: 'São Paulo' });
  const file = join(directory, 'k.json');
  writeFileSync(file, resave(readFileSync(file, 'utf8')));
  expect(await load(storage)).toEqual({ state: { city: 'São Paulo' }, errors: [] });
});

test('a file saved as Latin-1 names the cause and is kept byte for byte', async () => {
  await save(storage, 'São Paulo');
  const bytes = Buffer.from(readFileSync(join(directory, 'k.json'), 'utf8'), 'latin1');
  writeFileSync(join(directory, 'k.json'), bytes);
  expect((await load(storage)).errors[0].message).toMatch(/not UTF-8 or UTF-16. Save it as UTF-8/);
  expect(readFileSync(join(directory, 'k.kept.1.json'))).toEqual(bytes);
});

test('a symbolic link is written through, also after a clear', async () => {
  mkdirSync(directory);
  symlinkSync('../shared.json', join(directory, 'k.json'));
  const { bloc } = open(await save(storage, 'first'));
  await bloc.clear();
  bloc.set('second');
  await bloc.close();
  expect(lstatSync(join(directory, 'k.json')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(root, 'shared.json'), 'utf8')).toContain('second');
});

test('clearAll removes the files of any key, and no other file', async () => {
  for (const key of ['k', 'User/7', 'x'.repeat(999)]) await save(storage, 1, { key });
  for (const name of ['package.json', 'Notes.txt']) writeFileSync(join(directory, name), '{}');
  await clearAll(storage);
  expect(readdirSync(directory).sort()).toEqual(['Notes.txt', 'package.json']);
});

test('a directory that is a file is reported', async () => {
  writeFileSync(directory, '');
  expect((await load(storage)).errors).toMatchObject([
    { problem: 'read', cause: { code: 'ENOTDIR' } },
  ]);
});

test('old drafts of dead processes are removed', async () => {
  const draft = join(root, `.blocwork-${crypto.randomUUID()}.tmp`);
  writeFileSync(draft, '');
  utimesSync(draft, 0, 0);
  await save(fileStorage(root), 1);
  expect(readdirSync(root)).toEqual(['k.json']);
});

test('a process that is killed while it writes leaves the last flushed state or a later one', async () => {
  const rounds = await killWhileWriting(directory, 8);
  expect(rounds.filter((round) => !round.ok)).toEqual([]);
  expect(rounds).toHaveLength(8);
});
