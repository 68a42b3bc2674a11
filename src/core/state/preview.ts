import { COMMIT } from '../internal.js';
import type { AnyBloc } from '../observer.js';
import { sharedOrigin, shareOrigin } from './runtime.js';

export const isPreviewing = (): boolean => sharedOrigin === 'preview';

/**
 * Shows states without consequences. Neither they nor what listeners emit in answer are stored or
 * recorded for undo, and no effect is sent meanwhile.
 */
export function previewStates(states: readonly (readonly [AnyBloc, unknown])[]): void {
  const outer = sharedOrigin;
  shareOrigin('preview');
  try {
    for (const [bloc, state] of states) {
      if (!Object.is(bloc.state, state)) bloc[COMMIT](state, 'preview');
    }
  } finally {
    shareOrigin(outer);
  }
}
