import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { BlocStorage } from '../../core/config.js';
import { fileName } from './file-name.js';
import { toBytes, toText } from './file-text.js';

const DRAFT = /^\.blocwork-[\da-f-]{36}\.tmp$/;
/** A draft this old was left by a process that died. */
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

const opened = new Map<string, BlocStorage>();

/**
 * One file for each key in `directory`, which is made on the first write. Reads are synchronous,
 * so blocs restore in their constructors. A write is on the disk, whole, when it resolves.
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

function storageIn(root: string): BlocStorage {
  let swept: Promise<void> | undefined;
  return {
    getItem(key) {
      try {
        return toText(readFileSync(join(root, fileName(key))));
      } catch (error) {
        if (codeOf(error) === 'ENOENT') return null;
        throw error;
      }
    },
    async setItem(key, value) {
      await mkdir(root, { recursive: true });
      await (swept ??= removeAbandonedDrafts(root).catch(() => {}));
      await replace(root, fileName(key), toBytes(value));
    },
    async removeItem(key) {
      await rm(join(root, fileName(key)), { force: true });
      await syncDirectory(root);
    },
  };
}

async function replace(root: string, name: string, bytes: Buffer): Promise<void> {
  const draft = join(root, `.blocwork-${randomUUID()}.tmp`);
  try {
    const file = await open(draft, 'wx', 0o600);
    try {
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, join(root, name));
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  await syncDirectory(root);
}

/** Makes a rename durable. Windows and some file systems cannot, and do not need to. */
async function syncDirectory(root: string): Promise<void> {
  try {
    const directory = await open(root, 'r');
    await directory.sync().finally(() => directory.close());
  } catch (error) {
    if (!['EISDIR', 'EPERM', 'EINVAL', 'ENOTSUP', 'ENOENT'].includes(codeOf(error))) throw error;
  }
}

async function removeAbandonedDrafts(root: string): Promise<void> {
  for (const name of (await readdir(root)).filter((each) => DRAFT.test(each))) {
    const { mtimeMs } = await stat(join(root, name));
    if (Date.now() - mtimeMs > ABANDONED_AFTER_MS) await rm(join(root, name), { force: true });
  }
}

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';
