import type { BlocBase } from '../core/state/bloc-base.js';
import { derive } from '../core/state/derive.js';
import { COMMIT, type Origin, type Plugin, REPORT } from '../core/internal.js';
import type { StateSource } from '../core/state/source.js';
import type { HistoryState, Replay, ReplayOptions } from './options.js';

/** The states before and after a bloc's current one. Both lists hold only replayable states. */
export class Timeline<State> implements Replay, Plugin<State> {
  readonly history: StateSource<HistoryState>;
  readonly #bloc: BlocBase<State, unknown>;
  readonly #options: ReplayOptions<State>;
  readonly #past: State[] = [];
  readonly #future: State[] = [];
  readonly #watchers = new Set<() => void>();
  #isFirstEmit = true;
  #groups = 0;
  #groupHasStep = false;

  constructor(bloc: BlocBase<State, unknown>, options: ReplayOptions<State>) {
    this.#bloc = bloc;
    this.#options = options;
    const read = (): number => Number(this.canUndo) + 2 * Number(this.canRedo);
    const flags: StateSource<number> = {
      get state() {
        return read();
      },
      subscribe: (listener) => {
        const changed = (): void => listener(read(), read());
        const stop = bloc.subscribe(changed);
        this.#watchers.add(changed);
        return () => (stop(), this.#watchers.delete(changed));
      },
    };
    this.history = derive([flags], (bits) => ({ canUndo: bits % 2 === 1, canRedo: bits > 1 }));
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Keeps Vue from wrapping this in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Replay';
  }

  readonly undo = (): void => this.#move(this.#past, this.#future);

  readonly redo = (): void => this.#move(this.#future, this.#past);

  readonly clearHistory = (): void => {
    this.#forget();
    this.#announce();
  };

  readonly group = <Result>(work: () => Result): Result => {
    if (this.#groups++ === 0) this.#groupHasStep = false;
    const end = (): void => {
      if (--this.#groups > 0) return;
      if (this.#groupHasStep) this.#dropEmptyStep(this.#bloc.state);
      this.#trim();
      this.#announce();
    };
    let result: Result | undefined;
    try {
      result = work();
    } finally {
      if (!(result instanceof Promise)) end();
    }
    return (result instanceof Promise ? result.finally(end) : result) as Result;
  };

  changed(state: State, previous: State, origin: Origin | undefined): void {
    if (origin === 'history' || origin === 'preview') return;
    // Undoing past a stored state or another tab's would overwrite it.
    if (origin === 'restored') return this.#forget();
    const isFirst = this.#isFirstEmit;
    this.#isFirstEmit = false;
    if (isFirst && this.#equal(previous, state)) return;
    this.#future.length = 0;
    if (this.#groups > 0 && this.#groupHasStep) return;
    this.#groupHasStep = true;
    if (this.#accepts(previous)) this.#past.push(previous);
    else if (this.#groups === 0) this.#dropEmptyStep(state);
    if (this.#groups === 0) this.#trim();
  }

  #move(from: State[], to: State[]): void {
    const bloc = this.#bloc;
    if (from.length === 0 || bloc.isClosed) return;
    if (this.#accepts(bloc.state)) to.push(bloc.state);
    this.#groupHasStep = false;
    bloc[COMMIT](from.pop() as State, 'history');
  }

  /** A step that ends where it began would make an undo that does nothing. */
  #dropEmptyStep(state: State): void {
    if (this.canUndo && this.#equal(this.#past.at(-1) as State, state)) this.#past.pop();
  }

  #trim(): void {
    while (this.#past.length > (this.#options.limit ?? Infinity)) this.#past.shift();
  }

  #forget(): void {
    this.#past.length = this.#future.length = 0;
    this.#groupHasStep = false;
  }

  #announce(): void {
    for (const changed of [...this.#watchers]) changed();
  }

  #equal(a: State, b: State): boolean {
    return (this.#bloc as unknown as { equals(a: State, b: State): boolean }).equals(a, b);
  }

  #accepts(state: State): boolean {
    try {
      return this.#options.shouldReplay?.(state) ?? true;
    } catch (error) {
      this.#bloc[REPORT](error);
      return true;
    }
  }
}
