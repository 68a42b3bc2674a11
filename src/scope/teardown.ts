import type { Lease } from '../core/family.js';
import { PLUGINS } from '../core/internal.js';
import type { AnyBloc } from '../core/observer.js';
import { BlocBase } from '../core/state/bloc-base.js';
import { reportRejection } from '../core/state/report.js';
import { closeIfFamily, release } from './family.js';
import { markLeaving } from './in-use.js';
import { type Dispose, holdAbove, type Providable, type Provision } from './provision.js';
import { whenEnded } from './replaced.js';
import type { Scope } from './scope.js';

/** How one kind of value ends. If `end` returns a promise, all that is above `scope` waits for it. */
export interface Ending<Value> {
  readonly isRepository?: boolean;
  readonly end: (value: Value, scope: Scope) => unknown;
}

export const blocEnding: Ending<Providable> = {
  end: (bloc, scope) => whatIsLeft(bloc, bloc.close?.(), scope),
};

export const memberEnding: Ending<Lease<AnyBloc>> = {
  end: (lease, scope) => whatIsLeft(lease.bloc, release(lease), scope),
};

export const repositoryEnding = <Value>(
  dispose: Dispose<Value> = closeIfFamily,
): Ending<Value> => ({ isRepository: true, end: (value) => dispose(value) });

/** Keeps what is above from ending first. Returns the function that closes the provision. */
export function leave(provision: Provision<unknown>): () => void {
  const release = holdAbove(provision.scope);
  markLeaving(provision.made?.[0]);
  return () => (provision.close(), release());
}

/**
 * Vue and Angular end a tree in one go, and their users count on that. So once a bloc's work is
 * over, only repositories wait for the rest: its last write, or the end of an overridden `close`.
 */
function whatIsLeft(bloc: object, closing: unknown, scope: Scope): unknown {
  let isOver = false;
  whenEnded(bloc, () => (isOver = true))?.();
  if (!isOver || !(bloc instanceof BlocBase)) return closing;
  reportRejection(bloc, closing);
  if (bloc[PLUGINS] || bloc.close !== BlocBase.prototype.close) {
    for (let above: Scope | undefined = scope; above; above = above.parent) {
      const release = above.provided?.hold?.('repositories');
      if (release) Promise.resolve(closing).then(release, release);
    }
  }
  return undefined;
}
