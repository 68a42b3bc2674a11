import { checkOptions } from './check-options.js';
import { checkDuration } from './clock.js';
import { currentOverrides, withOnly } from './config.js';
import { development } from './development.js';
import { disposeKey } from './engine.js';
import { noteClosing } from './family-closings.js';
import type { AnyBloc } from './observer.js';
import { isEqual, isObject } from './state/equality.js';
import { guard } from './state/report.js';

/** A hold on one member of a family. It ends with `release`, or with a `using` block. */
export interface Lease<Bloc> extends Disposable {
  readonly bloc: Bloc;
  /** Lets go of the bloc. Further calls do nothing. */
  readonly release: () => void;
}

/** Blocs that are shared by key, and live as long as someone holds them. */
export interface Family<Key, Bloc> {
  /** Holds the key's bloc, which is created if there is no open one. */
  acquire(key: Key): Lease<Bloc>;
  /** Closes all members, held or not, and resolves when they have closed. Later ones start anew. */
  close(): Promise<void>;
}

/** The settings of `family`. */
export interface FamilyOptions {
  /** Milliseconds that a bloc stays open after its last release, or `Infinity`. Default: 0. */
  readonly keepAlive?: number | undefined;
}

interface Member<Bloc> {
  readonly bloc: Bloc;
  holders: number;
  timer?: ReturnType<typeof setTimeout>;
}

/**
 * Shares one bloc for each key. Keys compare as in a `Map`.
 *
 * @example
 * ```ts
 * const posts = family((id: string) => new PostCubit(id), { keepAlive: 30_000 });
 * const { bloc, release } = posts.acquire('7');
 * ```
 */
export function family<Key, Bloc extends AnyBloc>(
  create: (key: Key) => Bloc,
  options: FamilyOptions = {},
): Family<Key, Bloc> {
  if (typeof create !== 'function') {
    throw new TypeError('family: pass a function, such as family((id) => new PostCubit(id)).');
  }
  if (development && process.env.NODE_ENV !== 'production')
    checkOptions('family', options, ['keepAlive']);
  const { keepAlive = 0 } = options;
  if (keepAlive !== Infinity) checkDuration(keepAlive, 'family(create, { keepAlive: % })');
  // A provided family builds its members under the overrides of its own place in the tree.
  const overrides = currentOverrides();
  const members = new Map<Key, Member<Bloc>>();
  const closing = new Set<Promise<unknown>>();
  let hasWarned = false;

  const end = (key: Key, member: Member<Bloc>): void => {
    clearTimeout(member.timer);
    if (members.get(key) !== member) return;
    members.delete(key);
    guard(member.bloc, () => {
      const closed = Promise.resolve(member.bloc.close()).finally(() => closing.delete(closed));
      closing.add(closed);
      return closed;
    });
  };

  const open = (key: Key): Member<Bloc> => {
    if (development && process.env.NODE_ENV !== 'production' && !hasWarned) {
      hasWarned = warnOfTwin(key, members);
    }
    const bloc = withOnly({ ...currentOverrides(), ...overrides }, () => create(key));
    if (typeof (bloc as Partial<AnyBloc> | undefined)?.close !== 'function') {
      throw new TypeError('family: create must return a bloc, as in (id) => new PostCubit(id).');
    }
    const member = { bloc, holders: 0 };
    members.set(key, member);
    return member;
  };

  const self: Family<Key, Bloc> = untouchable({
    acquire(key) {
      const found = members.get(key);
      if (found?.bloc.isClosed) end(key, found);
      const member = members.get(key) ?? open(key);
      clearTimeout(member.timer);
      member.holders++;
      let isHeld = true;
      const release = (): void => {
        if (!isHeld) return;
        isHeld = false;
        if (--member.holders > 0) return;
        if (keepAlive === 0 || member.bloc.isClosed) return end(key, member);
        if (keepAlive === Infinity) return;
        member.timer = setTimeout(() => end(key, member), keepAlive);
        // A bloc that nobody holds is no reason for Node to keep running.
        (member.timer as { unref?(): void }).unref?.();
      };
      return { bloc: member.bloc, release, [disposeKey('dispose')]: release };
    },
    async close() {
      for (const [key, member] of [...members]) end(key, member);
      noteClosing(self);
      await Promise.all([...closing].map((closed) => closed.catch(() => {})));
    },
  });
  return self;
}

/** Keeps Vue from wrapping it in a proxy, which would then be another family to its hooks. */
const untouchable = <Value extends object>(value: Value): Value =>
  Object.defineProperty(value, Symbol.toStringTag, { value: 'Family' });

/** How many keys are compared with a new one, so that a long list stays linear. */
const TWINS_CHECKED = 100;

function warnOfTwin(key: unknown, members: ReadonlyMap<unknown, unknown>): boolean {
  if (!isObject(key)) return false;
  let checked = 0;
  for (const other of members.keys()) {
    if (checked++ === TWINS_CHECKED) break;
    if (!isEqual(other, key)) continue;
    console.warn(
      'A family got two keys that look alike but are different objects, so they do not share a ' +
        'bloc. Use a string or a number as the key, such as `${listId}/${postId}`.',
    );
    return true;
  }
  return false;
}
