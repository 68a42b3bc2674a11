import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { fileStorage } from 'blocwork/hydrated/node';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { tick } from '../support/blocs.js';
import { keptValues, load, open } from './saved.js';
import { soon } from './watching.js';

vi.setConfig({ testTimeout: 120_000 });

let directory, storage;
beforeEach(() => {
  directory = mkdtempSync(join(tmpdir(), 'blocwork-'));
  storage = fileStorage(directory);
});
afterEach(() => rmSync(directory, { recursive: true }));

const script = (name) => fileURLToPath(new URL(`processes/${name}.js`, import.meta.url));

async function start(name, ...args) {
  const child = fork(script(name), [directory, ...args]);
  onTestFinished(() => child.kill('SIGKILL'));
  await once(child, 'message');
  return child;
}

/** Lets processes edit at once. Resolves with all the ids that they flushed. */
async function edit(names, count, mode) {
  const children = await Promise.all(names.map((name) => start('editor', name, count, mode)));
  const codes = await Promise.all(children.map((child) => (child.send('go'), once(child, 'exit'))));
  expect(codes.map(([code]) => code)).toEqual(names.map(() => 0));
  return names.flatMap((name) => Array.from({ length: count }, (_, n) => name + n)).sort();
}

test('three processes with sync and merge lose no edit, and a fourth follows them', async () => {
  const { bloc } = open(storage, { sync: true });
  const ids = await edit(['a', 'b', 'c'], 25, 'sync');
  await soon(() => expect(bloc.state).toEqual(ids));
  await bloc.close();
  expect(readdirSync(directory)).toEqual(['k.json']);
});

test('without sync, each flushed edit is current or kept', async () => {
  const ids = await edit(['a', 'b'], 15, 'apart');
  const found = [(await load(storage)).state, ...(await keptValues(storage))].flat();
  expect([...new Set(found)].sort()).toEqual(ids);
});

test('a write waits for the process that holds the lock, until that is killed', async () => {
  const holder = await start('holder');
  const { bloc } = open(storage);
  bloc.set('mine');
  const flushed = bloc.flush().then(() => 'stored');
  expect(await Promise.race([flushed, tick(300)])).toBeUndefined();
  holder.kill('SIGKILL');
  // Sooner than a silent ticket expires.
  expect(await Promise.race([flushed, tick(15_000)])).toBe('stored');
  expect(readdirSync(directory)).toEqual(['k.json']);
});

async function underCap(records) {
  const args = ['--max-old-space-size=512', script('oversize'), directory, records];
  return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
}

test('600,000 records are refused under a 512 MB heap', async () => {
  expect(await underCap(600_000)).toMatchObject({ problems: ['limit'] });
});

test('a 600 MB file is refused without being read, and kept', async () => {
  writeFileSync(join(directory, 'k.json'), '{"blocwork":2,"version":1,"state":"');
  truncateSync(join(directory, 'k.json'), 600e6);
  const { peak, ...rest } = await underCap(1);
  expect(rest).toEqual({ problems: ['limit'], kept: 1 });
  expect(peak).toBeLessThan(300);
  expect(statSync(join(directory, 'k.kept.1.json')).size).toBe(600e6);
  expect((await load(storage)).state).toHaveLength(1);
});
