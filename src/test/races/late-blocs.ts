import { combineObservers } from '../../core/combine-observers.js';
import { configure, currentConfig } from '../../core/config.js';
import { UNHANDLED } from '../../core/internal.js';
import type { BlocObserver } from '../../core/observer.js';

/** Hears the errors of blocs that are made after `build`, as by a handler, through the app's defaults. */
export class LateBlocs {
  readonly #observer: BlocObserver;
  #theirs: BlocObserver | undefined;
  #ours: BlocObserver;

  constructor(reported: (error: unknown) => void) {
    this.#ours = this.#observer = { onError: (_, error) => (reported(error), UNHANDLED) };
  }

  start(): void {
    const { observer } = currentConfig();
    if (observer !== this.#theirs) this.#ours = combineObservers(observer, this.#observer);
    this.#theirs = observer;
    configure({ observer: this.#ours });
  }

  stop(): void {
    if (currentConfig().observer === this.#ours) configure({ observer: this.#theirs });
  }
}
