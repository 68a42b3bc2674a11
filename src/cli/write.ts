import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { PlannedFile } from './request.js';
import { UsageError } from './usage-error.js';

export function checkFree(files: readonly PlannedFile[], fix: string): void {
  const taken = files.map(({ path }) => path).filter((path) => existsSync(path));
  if (taken.length === 0) return;
  throw new UsageError(`Already there: ${taken.join(', ')}. Nothing was written. ${fix}`);
}

/** Writes all of the files or, if one fails, puts everything back as it was. */
export function writeAll(files: readonly PlannedFile[]): void {
  const undo: (() => void)[] = [];
  try {
    for (const { path, text } of files) {
      const folder = mkdirSync(dirname(path), { recursive: true });
      if (folder) undo.push(() => rmSync(folder, { recursive: true }));
      const before = existsSync(path) ? readFileSync(path) : undefined;
      writeFileSync(path, text);
      undo.push(() => (before ? writeFileSync(path, before) : rmSync(path)));
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw new UsageError(
      `${(error as Error).message}. Nothing was written. Check --dir and its permissions.`,
    );
  }
}
