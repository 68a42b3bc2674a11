import { randomUUID } from 'node:crypto';
import { readlinkSync, realpathSync } from 'node:fs';
import { open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { codeOf } from './code-of.js';

const DRAFT = /^\.blocwork-[\da-f-]{36}\.tmp$/;
/** A draft this old was left by a process that died. */
const ABANDONED_AFTER_MS = 60 * 60 * 1000;
const MAX_LINKS = 40;

/** The file that a path leads to through any symbolic links, whether or not it exists. */
export function targetOf(path: string): string {
  let target = path;
  for (let links = 0; links < MAX_LINKS; links++) {
    try {
      const link = readlinkSync(target);
      target = resolve(realpathSync(dirname(target)), link);
    } catch {
      return target;
    }
  }
  throw new Error(`${path} is a loop of symbolic links`);
}

/** Replaces a file as a whole. When it resolves, the bytes are on the disk. */
export async function replace(path: string, bytes: Buffer): Promise<void> {
  const draft = join(dirname(path), `.blocwork-${randomUUID()}.tmp`);
  try {
    const file = await open(draft, 'wx', 0o600);
    try {
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  await syncDirectory(dirname(path));
}

/** Makes a rename durable. Windows and some file systems cannot, and do not need to. */
export async function syncDirectory(path: string): Promise<void> {
  try {
    const directory = await open(path, 'r');
    await directory.sync().finally(() => directory.close());
  } catch (error) {
    if (!['EISDIR', 'EPERM', 'EINVAL', 'ENOTSUP', 'ENOENT'].includes(codeOf(error))) throw error;
  }
}

export async function removeAbandonedDrafts(root: string): Promise<void> {
  for (const name of (await readdir(root)).filter((each) => DRAFT.test(each))) {
    const { mtimeMs } = await stat(join(root, name));
    if (Date.now() - mtimeMs > ABANDONED_AFTER_MS) await rm(join(root, name), { force: true });
  }
}
