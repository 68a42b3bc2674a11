import type { AnyBloc } from '../core/observer.js';
import { className } from './snapshot.js';

/** Names blocs by class, with a number for each further one that is open: `Todo`, `Todo#2`. */
export class BlocNames {
  readonly #names = new WeakMap<AnyBloc, { name: string; number: number }>();
  readonly #numbers = new Map<string, { next: number; free: number[] }>();

  of(bloc: AnyBloc): string {
    let known = this.#names.get(bloc);
    if (!known) {
      const name = className(bloc);
      const numbers = this.#numbers.get(name) ?? { next: 1, free: [] };
      this.#numbers.set(name, numbers);
      this.#names.set(bloc, (known = { name, number: numbers.free.pop() ?? numbers.next++ }));
    }
    return known.number === 1 ? known.name : `${known.name}#${known.number}`;
  }

  /** Lets the next bloc of this class have the name. */
  release(bloc: AnyBloc): void {
    const known = this.#names.get(bloc);
    if (known) this.#numbers.get(known.name)?.free.push(known.number);
  }
}
