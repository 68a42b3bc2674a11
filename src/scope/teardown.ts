import { PLUGINS } from '../core/internal.js';
import { BlocBase } from '../core/state/bloc-base.js';
import { markLeaving } from './in-use.js';
import { holdAbove, type Providable, type Provision } from './provision.js';
import { whenEnded } from './replaced.js';

/** Keeps what is above from ending first. Returns the function that closes the provision. */
export function leave(provision: Provision<unknown>): () => void {
  const release = holdAbove(provision.scope);
  markLeaving(provision.made?.[0]);
  return () => (provision.close(), release());
}

/** Closes a bloc. Returns nothing if that leaves nothing to wait for, so what is above ends at once. */
export function closeAtOnce(bloc: Providable): unknown {
  const closing = bloc.close?.();
  if (!(bloc instanceof BlocBase) || bloc.close !== BlocBase.prototype.close) return closing;
  let isOver = false;
  whenEnded(bloc, () => (isOver = true))?.();
  return isOver && !bloc[PLUGINS] ? undefined : closing;
}
