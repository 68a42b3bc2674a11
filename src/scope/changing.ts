/** The little of a framework's reactivity that it takes to follow a value. */
export interface Reactivity {
  /** Runs `read`, now or soon, and again when what it read changes. Returns what stops it. */
  watch(read: () => unknown): () => void;
  /** A dependency of our own: who calls `track` runs again after `trigger`. */
  signal(): readonly [track: () => void, trigger: () => void];
  untrack<Result>(work: () => Result): Result;
}

/** A value that may be replaced while a component that sets up only once is using it. */
export class Changing<Value> {
  /** Stops following. The value stays what it last was. */
  readonly stop: () => void;
  readonly #reactivity: Reactivity;
  readonly #followers = new Set<(value: Value) => void>();
  #compute: (() => Value) | undefined;
  #last: [Value] | undefined;

  /** `compute` runs on each read, so that no reader sees a value that is out of date. */
  constructor(reactivity: Reactivity, compute: () => Value) {
    this.#reactivity = reactivity;
    this.#compute = compute;
    const stop = reactivity.watch(() => this.value);
    this.stop = () => {
      if (this.#last) this.#compute = undefined;
      stop();
    };
  }

  /** Reactive in the framework's own way. */
  get value(): Value {
    const value = this.#compute ? this.#compute() : (this.#last as [Value])[0];
    if (!this.#last || !Object.is(this.#last[0], value)) {
      this.#last = [value];
      this.#reactivity.untrack(() => [...this.#followers].forEach((follower) => follower(value)));
    }
    return value;
  }

  /** Returns the function that stops it, which is true the first time. */
  onChange(listener: (value: Value) => void): () => boolean {
    this.#followers.add(listener);
    return () => this.#followers.delete(listener);
  }

  /** Attaches to each value in turn, from the moment that it is known. Returns what stops it. */
  follow(attach: (value: Value) => () => void): () => void {
    let detach: (() => void) | undefined;
    const follower = (value: Value): void => {
      detach?.();
      detach = attach(value);
    };
    const stop = this.onChange(follower);
    if (this.#last) follower(this.#last[0]);
    return () => void (stop() && detach?.());
  }
}

/** A bloc that stays the same, or one that may be replaced. */
export type Target<Value> = Value | Changing<Value>;

export const current = <Value>(target: Target<Value>): Value =>
  target instanceof Changing ? target.value : target;

export const follow = <Value>(
  target: Target<Value>,
  attach: (value: Value) => () => void,
): (() => void) => (target instanceof Changing ? target.follow(attach) : attach(target));

/** What stands behind each ref or signal that a binding has made for a family's member. */
export const behind = /* @__PURE__ */ new WeakMap<object, object>();
