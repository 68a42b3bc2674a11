import { previewStates } from '../../core/state/preview.js';
import type { Subject } from './model.js';

/** Shows an earlier state of an open bloc. Nothing is stored, and no effect is sent. */
export function jump(subject: Subject, state: unknown): void {
  const bloc = subject.bloc?.deref();
  if (bloc) previewStates([[bloc, state]]);
}

/** Ends all jumps, also in the blocs that only followed one. */
export function jumpBack(subjects: readonly Subject[]): void {
  const states = subjects.flatMap(({ bloc, latest }) => {
    const open = bloc?.deref();
    return open && latest ? [[open, latest.state] as const] : [];
  });
  // Twice, because a bloc that follows another may have answered the first round.
  previewStates([...states, ...states]);
}
