import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { utimesSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Release } from '../storages/traits.js';
import { codeOf } from './code-of.js';
import { hash } from './file-name.js';
import { hasEnded, processId } from './process-id.js';

const HEARTBEAT_MS = 2000;
/** A ticket that has not been touched for this long is void, also where its process cannot be seen. */
const SILENT_MS = 20_000;
const TICKET = /^\d+\.\w+\.[\da-f-]{36}$/;

/**
 * Locks a file among processes. Each puts a ticket into a directory beside the file, and holds the
 * lock when it then finds no other. Since no two tickets have one name, anyone can remove that of a
 * dead process without a race, so a kill leaves nothing that blocks.
 */
export async function lockFile(path: string): Promise<Release> {
  const directory = join(dirname(path), `.blocwork-${hash(basename(path)).slice(0, 16)}.lock`);
  const name = `${Date.now()}.${processId()}.${randomUUID()}`;
  const ticket = join(directory, name);
  let heartbeat: NodeJS.Timeout | undefined = undefined;
  const release = (): void => {
    clearInterval(heartbeat);
    quietly(() => rmSync(ticket, { force: true }));
    quietly(() => rmdirSync(directory));
  };
  try {
    for (;;) {
      const others = apply(directory, name);
      if (others?.length === 0) break;
      // Only the one that has waited longest leaves its ticket in, which keeps newcomers out.
      if (others?.some((other) => other < name)) rmSync(ticket, { force: true });
      await sleep(1 + Math.random() * 5);
    }
  } catch (error) {
    release();
    throw error;
  }
  const touch = () => utimesSync(ticket, new Date(), new Date());
  heartbeat = setInterval(() => quietly(touch), HEARTBEAT_MS).unref();
  return release;
}

/** Puts the ticket in, and returns the valid ones of others. Without a result, try again. */
function apply(directory: string, name: string): string[] | undefined {
  try {
    mkdirSync(directory, { recursive: true });
    // Its time is that of the file system, which all who share it agree on.
    writeFileSync(join(directory, name), '');
    const now = statSync(join(directory, name)).mtimeMs;
    return readdirSync(directory).filter((other) => {
      if (other === name || !TICKET.test(other)) return false;
      const stats = statSync(join(directory, other), { throwIfNoEntry: false });
      if (!stats) return false;
      if (!hasEnded(other.split('.')[1] ?? '') && now - stats.mtimeMs < SILENT_MS) return true;
      rmSync(join(directory, other), { force: true });
      return false;
    });
  } catch (error) {
    // The last holder has just removed the directory.
    if (codeOf(error) === 'ENOENT' && statSync(dirname(directory))) return undefined;
    throw error;
  }
}

function quietly(action: () => void): void {
  try {
    action();
  } catch {
    // Another ticket is in the directory, or this one was taken for void.
  }
}
