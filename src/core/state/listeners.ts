/** Typed as a method, so that any bloc is assignable to a bloc of `unknown`. */
type Listener<Value> = { call(value: Value, previous: Value): void }['call'];

export interface Subscription<Value> {
  /** Cleared on unsubscribe, so a delivery that is under way skips it. */
  next: Listener<Value> | undefined;
  end?: (() => void) | undefined;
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
