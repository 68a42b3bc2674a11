import { fingerprint } from '../fingerprint.js';
import { olderKey } from '../kept/copies.js';
import type { Release, Traits } from '../storages/traits.js';

/** A tab that holds a lock for longer is taken to hang. */
const GIVE_UP_MS = 10_000;
/** Far more than a write to `localStorage` takes to reach the other tabs. */
const LAG_MS = 1000;

/** Not on a server, where one lock would make all users' storages wait for each other. */
export const webLocks = (): LockManager | undefined =>
  typeof navigator !== 'undefined' &&
  (typeof document !== 'undefined' || 'importScripts' in globalThis)
    ? navigator.locks
    : undefined;

/** Never rejects: where locks are refused, as in a sandboxed frame, the work goes on without. */
const request = (locks: LockManager, name: string, mode?: LockMode): Promise<Release> =>
  new Promise((grant) => {
    const options = { mode, signal: AbortSignal.timeout?.(GIVE_UP_MS) };
    locks.request(name, options, () => new Promise<void>(grant)).catch(() => grant(() => {}));
  });

const ownNotices = /* @__PURE__ */ new Set<string>();

/**
 * Takes a key's lock among all tabs.
 *
 * A lock can get to the next tab before the `localStorage` write that it guarded. So the writer
 * holds, for a moment, a notice: a lock whose name tells what it wrote. The next waits to see that.
 */
export async function webLock(locks: LockManager, key: string, traits: Traits): Promise<Release> {
  const prefix = `blocwork:${JSON.stringify(key)}`;
  const release = await request(locks, prefix);
  if (!traits.peek) return release;
  const look = () => {
    let headers = '';
    // An entry's header is enough to tell it from the one before. A `clear` can leave a gap before
    // the entry of an older version.
    for (
      let at = key, gaps = 0, text;
      (text = traits.peek?.(at)) || gaps++ < 5;
      at = olderKey(at)
    ) {
      headers += text?.slice(0, 999) ?? '';
    }
    return fingerprint(headers);
  };
  try {
    const { held = [] } = await locks.query();
    const [last = ''] = held
      .map(({ name = '' }) => name)
      .filter((name) => name.startsWith(`${prefix} `))
      .sort()
      .reverse();
    const [time = 0, print] = last.slice(prefix.length + 1).split(' ');
    while (!ownNotices.has(last) && look() !== print && Date.now() < +time + LAG_MS) {
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
    const before = look();
    return () => {
      if (look() === before) return release();
      const notice = `${prefix} ${Math.max(Date.now(), +time + 1)} ${look()}`;
      ownNotices.add(notice);
      void request(locks, notice, 'shared').then((end) => {
        release();
        setTimeout(() => (ownNotices.delete(notice), end()), LAG_MS);
      });
    };
  } catch {
    // The read that follows reports it.
    return release;
  }
}
