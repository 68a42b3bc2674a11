// Development only. React does not say which attempts to render a component it has thrown away, so
// this compares where in the tree they were. That takes React's internals. Without them it does
// nothing, and what a discarded render has made is closed by its timer, as in production.
import * as React from 'react';
import { BlocBase } from '../core/state/bloc-base.js';
import { markInUse } from '../scope/in-use.js';
import type { Provision } from '../scope/provision.js';

interface Fiber {
  readonly return?: Fiber | null;
  readonly key?: string | null;
  readonly index?: number;
  readonly stateNode?: object;
  readonly type?: unknown;
  readonly _debugOwner?: Fiber | null;
}

type Internals = { A?: { getOwner?(): Fiber | null }; ReactCurrentOwner?: { current?: Fiber } };

function internals(): Internals | undefined {
  const name = React.version.startsWith('18.')
    ? '__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED'
    : '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE';
  return (React as unknown as Record<string, Internals | undefined>)[name];
}

/** The component that is rendering. */
export const currentFiber = (): Fiber | undefined =>
  internals()?.A?.getOwner?.() ?? internals()?.ReactCurrentOwner?.current ?? undefined;

/** Tells a server renderer also where there is a document, as in a test. */
export const isRenderingToText = (): boolean =>
  !!(internals()?.A?.getOwner ?? internals()?.ReactCurrentOwner) && !currentFiber()?.return;

/** A place in a tree, which is the same for each attempt to render there. */
type Position = readonly [root: object, path: string];

type Attempt = Provision<unknown> & {
  readonly inTree?: boolean;
  readonly active?: boolean;
  readonly timer?: unknown;
};

const positions = /* @__PURE__ */ new WeakMap<Attempt, Position | undefined>();

/** Called while the component that owns it renders. */
export function notePosition(owned: Attempt): void {
  if (!positions.has(owned)) positions.set(owned, currentPosition());
}

function currentPosition(): Position | undefined {
  let fiber = currentFiber();
  const steps = [];
  for (; fiber?.return; fiber = fiber.return) steps.push(fiber.key ?? fiber.index);
  return fiber?.stateNode && [fiber.stateNode, steps.join('/')];
}

interface Attempts {
  readonly open: Set<Attempt>;
  /** How many blocs of each class have been made there since the last commit. */
  readonly counts: Map<unknown, number>;
}

const roots = /* @__PURE__ */ new WeakMap<object, Map<string, Attempts>>();
const whenUnused = /* @__PURE__ */ new WeakMap<object, () => void>();

/** More than StrictMode and a few boundaries that resolve one after the other account for. */
const TOO_MANY = 12;

/** Called when a value has been created. */
export function noteAttempt(owned: Attempt): void {
  const [position, { value }] = [positions.get(owned), owned];
  if (owned.active) whenUnused.set(owned, markInUse(value));
  if (owned.inTree || !position) return;
  const [root, path] = position;
  const paths = roots.get(root) ?? new Map<string, Attempts>();
  const attempts: Attempts = paths.get(path) ?? { open: new Set(), counts: new Map() };
  roots.set(root, paths.set(path, attempts));
  for (const other of attempts.open) if (other.isClosed) attempts.open.delete(other);
  attempts.open.add(owned);
  if (!(value instanceof BlocBase)) return;
  const count = (attempts.counts.get(value.constructor) ?? 0) + 1;
  attempts.counts.set(value.constructor, count);
  if (count === TOO_MANY) warnOfLoop(value.constructor.name);
}

/** Closes what earlier attempts have left there, such as the second render of React 18's StrictMode. */
export function noteCommit(owned: Attempt): () => void {
  const [position, { made }] = [positions.get(owned), owned];
  const paths = position && roots.get(position[0]);
  const attempts = paths?.get(position![1]);
  paths?.delete(position![1]);
  for (const other of attempts?.open ?? []) {
    if (other.inTree !== undefined) continue;
    // Held for a moment, until all that was discarded below it has been found too.
    void Promise.resolve().then(other.hold());
    clearTimeout(other.timer as number);
    other.close();
  }
  if (made) whenUnused.set(owned, markInUse(made[0]));
  return () => whenUnused.get(owned)?.();
}

function warnOfLoop(name: string): void {
  console.error(
    `${name} has been created ${TOO_MANY} times by a component that never mounts. React throws away ` +
      'the state of a component that suspends before it has mounted, so each retry makes a new ' +
      `${name} and waits for that one. Put <BlocProvider of={${name}}>, or the component that calls ` +
      'useCreateBloc, above the <Suspense> boundary, and suspend in a child below it.',
  );
}
