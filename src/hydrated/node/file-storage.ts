import { readdirSync, unwatchFile, watchFile } from 'node:fs';
import { copyFile, link, mkdir, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { BlocStorage } from '../../core/config.js';
import { declare } from '../storages/traits.js';
import { codeOf } from './code-of.js';
import { removeAbandonedDrafts, replace, syncDirectory, targetOf } from './durable.js';
import { lockFile } from './file-lock.js';
import { fileName, keyOf } from './file-name.js';
import { readEntry, toBytes } from './file-text.js';

/** How often a bloc with `sync` looks whether another process has written. */
const POLL_MS = 250;

const opened = new Map<string, BlocStorage>();

/**
 * One file for each key in `directory`, which is made on the first write. Reads are synchronous,
 * so blocs restore in their constructors. A write is on the disk, whole, when it resolves. Several
 * processes may share the directory.
 */
export function fileStorage(directory: string): BlocStorage {
  if (typeof directory !== 'string' || directory === '') {
    throw new TypeError(`fileStorage needs a directory, such as fileStorage('./state').`);
  }
  const root = resolve(directory);
  const storage = opened.get(root) ?? storageIn(root);
  opened.set(root, storage);
  return storage;
}

function unlessMissing<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return null;
    throw error;
  }
}

function storageIn(root: string): BlocStorage {
  const pathOf = (key: string) => join(root, fileName(key));
  let swept: Promise<void> | undefined;
  const storage: BlocStorage = {
    getItem: (key) => unlessMissing(() => readEntry(key, pathOf(key))),
    async setItem(key, value) {
      await mkdir(root, { recursive: true });
      await (swept ??= removeAbandonedDrafts(root).catch(() => {}));
      await replace(targetOf(pathOf(key)), toBytes(value));
    },
    async removeItem(key) {
      // The data goes and a link stays, so that the next write takes the same way.
      const target = targetOf(pathOf(key));
      await rm(target, { force: true });
      await syncDirectory(dirname(target));
    },
    keys: () =>
      (unlessMissing(() => readdirSync(root, { withFileTypes: true })) ?? [])
        .filter((file) => !file.isDirectory())
        .flatMap((file) => keyOf(file.name) ?? []),
  };
  return declare(storage, {
    isCoherent: true,
    lock: (key) => lockFile(targetOf(pathOf(key))),
    async copy(from, to) {
      const source = targetOf(pathOf(from));
      await link(source, pathOf(to)).catch(() => copyFile(source, pathOf(to)));
      await syncDirectory(root);
    },
    watch(key, changed) {
      // Unlike `watch`, polling follows a rename, a link, and a directory that is made later.
      watchFile(pathOf(key), { persistent: false, interval: POLL_MS }, changed);
      return () => unwatchFile(pathOf(key), changed);
    },
  });
}
