import type { EFFECT, END, NEXT } from './constants.js';
import { reportRejection, reportTo } from './report.js';

/** Typed as a method, so that any bloc is assignable to a bloc of `unknown`. */
export type Listener<Value> = { call(value: Value, previous: Value): unknown }['call'];

/** Emptied on unsubscribe, so a delivery that is under way skips it. */
export type Subscription<Value> = [
  next?: Listener<Value> | undefined,
  end?: (() => unknown) | undefined,
  effect?: Listener<unknown>,
];

export type Place = typeof NEXT | typeof END | typeof EFFECT;

/** Subscriptions in order. Adding and removing are O(1), and delivery walks a plain array. */
export class Listeners<Value> {
  readonly #all = new Set<Subscription<Value>>();
  #list: Subscription<Value>[] | undefined;

  /** Who is subscribed now. The array never changes afterwards. */
  get list(): readonly Subscription<Value>[] {
    return (this.#list ??= [...this.#all]);
  }

  add(subscription: Subscription<Value>): () => void {
    this.#all.add(subscription);
    this.#list = undefined;
    return () => {
      this.#all.delete(subscription);
      this.#list = undefined;
      subscription.length = 0;
    };
  }
}

/** Calls each listener: `guard` without its closure, and by index, as this loop is the hottest. */
export const callAll = (
  source: object | undefined,
  list: readonly Subscription<unknown>[],
  place: Place,
  value?: unknown,
  previous?: unknown,
): void => {
  for (let at = 0; at < list.length; at++) {
    const listener: Listener<unknown> | undefined = list[at]![place];
    try {
      reportRejection(source, listener?.(value, previous));
    } catch (error) {
      reportTo(source, error);
    }
  }
};
