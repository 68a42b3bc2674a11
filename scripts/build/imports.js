import { posix } from 'node:path';
import { ts } from './typescript.js';

/** The specifiers that a module or a declaration file imports. */
const importsOf = (text) => ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);

/** The specifier by which the file `from` imports the file `to`. */
export const specifier = (from, to) =>
  posix.relative(posix.dirname(from), to).replace(/^(?!\.)/, './');

/** The given modules and all that they import by relative paths, as a map from path to text. */
export function reachable(entries, read) {
  const found = new Map(entries.map((path) => [path, read(path)]));
  for (const [path, text] of found) {
    for (const name of importsOf(text).filter((each) => each.startsWith('.'))) {
      const next = posix.join(posix.dirname(path), name);
      if (!found.has(next)) found.set(next, read(next));
    }
  }
  return found;
}
