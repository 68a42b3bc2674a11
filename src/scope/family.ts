import type { Family, Lease } from '../core/family.js';
import { closingsOf } from '../core/family-closings.js';
import type { AnyBloc } from '../core/observer.js';
import { BlocBase } from '../core/state/bloc-base.js';

export const isFamily = (value: unknown): value is Family<unknown, AnyBloc> =>
  (value as { [Symbol.toStringTag]?: unknown } | undefined)?.[Symbol.toStringTag] === 'Family';

/** How a created repository ends if its provider names no `dispose`. */
export const closeIfFamily = (value: unknown): unknown => isFamily(value) && value.close();

export function acquire<Id, Bloc>(family: Family<Id, Bloc>, id: Id): Lease<Bloc> {
  if (typeof (family as Partial<typeof family> | undefined)?.acquire !== 'function') {
    throw new TypeError(
      'Pass a family, such as family((id) => new PostCubit(id)), or the token that one is provided under.',
    );
  }
  return family.acquire(id);
}

/** Lets go of a member. If that closes it, the result says when its last work is over. */
export function release({ bloc, release }: Lease<AnyBloc>): unknown {
  release();
  // Not its own `close`, which may be overridden and has run already.
  return bloc instanceof BlocBase && bloc.isClosed && BlocBase.prototype.close.call(bloc);
}

/** Calls `listener` each time that the family is closed. Returns the function that stops it. */
export function whenClosed(family: object, listener: () => void): () => void {
  const { listeners } = closingsOf(family);
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
