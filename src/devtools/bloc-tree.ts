import { isObject } from '../core/state/equality.js';
import type { AnyBloc } from '../core/observer.js';
import { previewStates } from '../core/state/preview.js';
import type { Json, Redact } from '../inspect/snapshot.js';
import { BlocNames } from './bloc-names.js';
import { StateArchive } from './state-archive.js';

/** All open blocs as one state tree, which can be read and set. */
export class BlocTree {
  readonly names = new BlocNames();
  readonly #blocs = new Map<AnyBloc, { archive: StateArchive; initial: unknown }>();
  readonly #maxAge: number;
  readonly #redact: Redact | undefined;

  constructor(maxAge: number, redact: Redact | undefined) {
    this.#maxAge = maxAge;
    this.#redact = redact;
  }

  add(bloc: AnyBloc): void {
    this.#blocs.set(bloc, {
      archive: new StateArchive(this.#maxAge, this.#redact),
      initial: bloc.state,
    });
  }

  remove(bloc: AnyBloc): void {
    this.#blocs.delete(bloc);
    this.names.release(bloc);
  }

  /** The tree, with `state` in place of that of the bloc which is about to change. */
  read(changing?: AnyBloc, state?: unknown): Record<string, Json> {
    return Object.fromEntries(
      [...this.#blocs].map(([bloc, { archive }]) => [
        this.names.of(bloc),
        archive.store(bloc === changing ? state : bloc.state),
      ]),
    );
  }

  /** Sets the blocs that `tree` names. The others stay as they are. */
  write(tree: unknown): void {
    if (!isObject(tree)) throw new TypeError('the state is not a tree of blocs');
    const named = [...this.#blocs].filter(([bloc]) => Object.hasOwn(tree, this.names.of(bloc)));
    travel(named.map(([bloc, { archive }]) => [bloc, archive.restore(tree[this.names.of(bloc)])]));
  }

  reset(): void {
    travel([...this.#blocs].map(([bloc, { initial }]) => [bloc, initial]));
  }
}

function travel(states: readonly (readonly [AnyBloc, unknown])[]): void {
  // Twice, because a bloc that follows another may have answered the first round.
  previewStates([...states, ...states]);
}
