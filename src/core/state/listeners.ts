import { reportRejection, reportTo } from './report.js';

/** Typed as a method, so that any bloc is assignable to a bloc of `unknown`. */
export type Listener<Value> = { call(value: Value, previous: Value): unknown }['call'];

export interface Subscription<Value> {
  /** Cleared on unsubscribe, so a delivery that is under way skips it. */
  next: Listener<Value> | undefined;
  end?: (() => unknown) | undefined;
}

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
      this.#list = subscription.next = undefined;
    };
  }
}

/** Calls each listener. It is `guard` without the closure, since this loop is the hottest there is. */
export function callAll<Value>(
  source: object | undefined,
  list: readonly Subscription<Value>[],
  value?: Value,
  previous?: Value,
): void {
  for (let index = 0; index < list.length; index++) {
    const { next } = list[index] as Subscription<Value>;
    try {
      const result = next?.(value as Value, previous as Value);
      if (result) reportRejection(source, result);
    } catch (error) {
      reportTo(source, error);
    }
  }
}

/** A list that, when called, tells those who are still subscribed that the source has ended. */
export const endings = <Value>(list: readonly Subscription<Value>[]): Subscription<Value>[] =>
  list.map((each) => ({ next: () => each.next && each.end?.() }));
