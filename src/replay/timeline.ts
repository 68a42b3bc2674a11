import type { BlocBase } from '../core/state/bloc-base.js';
import { fromFeed } from '../core/state/derive.js';
import { COMMIT, type Origin, type Plugin, REPORT } from '../core/internal.js';
import type { StateSource } from '../core/state/source.js';
import { watch } from '../core/state/watch.js';
import type { HistoryState, Replay, ReplayOptions } from './options.js';
import { Stack } from './stack.js';

/** The states before and after a bloc's current one. `shouldReplay` picks among them at each step. */
export class Timeline<State> implements Replay, Plugin<State> {
  readonly history: StateSource<HistoryState>;
  readonly #bloc: BlocBase<State, unknown>;
  readonly #options: ReplayOptions<State>;
  readonly #past = new Stack<State>();
  readonly #future = new Stack<State>();
  readonly #watchers = new Set<() => void>();
  #isFirstEmit = true;
  #isChecked = false;
  #groups = 0;
  #groupHasStep = false;

  constructor(bloc: BlocBase<State, unknown>, options: ReplayOptions<State>) {
    this.#bloc = bloc;
    this.#options = options;
    this.history = fromFeed({
      owner: bloc,
      read: () => ({ canUndo: this.canUndo, canRedo: this.canRedo }),
      connect: (changed, end) => {
        const stop = watch(bloc, changed, end);
        this.#watchers.add(changed);
        return () => (stop(), this.#watchers.delete(changed));
      },
    });
    // Later, since a subclass's fields are not set yet.
    void Promise.resolve().then(() => this.#checkForMethod());
  }

  get canUndo(): boolean {
    return this.#nextStep(this.#past) >= 0;
  }

  get canRedo(): boolean {
    return this.#nextStep(this.#future) >= 0;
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
    if (isFirst) this.#checkForMethod();
    if (isFirst && this.#equal(previous, state)) return;
    this.#future.clear();
    if (this.#groups > 0 && this.#groupHasStep) return;
    this.#groupHasStep = true;
    this.#record(this.#past, previous);
    if (this.#groups === 0) this.#trim();
  }

  /** Skips what is refused by now, and what would make a step that changes nothing. */
  #nextStep(stack: Stack<State>): number {
    return stack.nearest((state) => this.#accepts(state) && !this.#equal(state, this.#bloc.state));
  }

  #move(from: Stack<State>, to: Stack<State>): void {
    const bloc = this.#bloc;
    const at = bloc.isClosed ? -1 : this.#nextStep(from);
    if (at < 0) return;
    this.#record(to, bloc.state);
    this.#groupHasStep = false;
    bloc[COMMIT](from.takeAt(at, to), 'history');
  }

  #record(stack: Stack<State>, state: State): void {
    const isRepeat = (): boolean => stack.endsWith((last) => this.#equal(last, state));
    stack.push(state, !this.#options.shouldReplay || (this.#accepts(state) && !isRepeat()));
  }

  /** A group that ends where it began must not use up a step of the limit. */
  #dropEmptyStep(state: State): void {
    const last = this.#past.nearest(() => true);
    const isEmpty = last >= 0 && this.#past.endsWith((first) => this.#equal(first, state));
    if (isEmpty) this.#past.takeAt(last);
  }

  #trim(): void {
    this.#past.trim(this.#options.limit ?? Infinity);
  }

  #forget(): void {
    this.#past.clear();
    this.#future.clear();
    this.#groupHasStep = false;
  }

  /** In Dart it is a method, so that is what people write, and it would be ignored in silence. */
  #checkForMethod(): void {
    const { shouldReplay } = this.#bloc as { shouldReplay?: unknown };
    if (this.#isChecked || this.#options.shouldReplay || typeof shouldReplay !== 'function') return;
    this.#isChecked = true;
    this.#bloc[REPORT](
      new TypeError(
        `${this.#bloc.constructor.name}: a shouldReplay method is never called. Pass it as an ` +
          'option: super(initialState, { shouldReplay: (state) => … }).',
      ),
    );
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
