/**
 * Notices an object that occurs twice in a value. With a Set that would be most of a walk's cost, so
 * this remembers the order of the last walk, and looks up only objects that are not where they were.
 */
export class Visits {
  readonly #order: (object | undefined)[] = [];
  readonly #places = new WeakMap<object, number>();
  #count = 0;

  /** Whether the object is `new`, `known` from an earlier walk, or `repeated` in this one. */
  enter(value: object): 'new' | 'known' | 'repeated' {
    const order = this.#order;
    let was: number | undefined = this.#count;
    if (order[was] !== value) {
      was = this.#places.get(value);
      if (was !== undefined && order[was] === value) {
        if (was < this.#count) return 'repeated';
        order[was] = undefined;
      }
      this.#places.set((order[this.#count] = value), this.#count);
    }
    this.#count++;
    return was === undefined ? 'new' : 'known';
  }

  /** Ends a walk. */
  end(): void {
    this.#order.length = this.#count;
    this.#count = 0;
  }
}
