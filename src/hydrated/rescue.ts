/** The key of a method that an async storage can offer for the moment the page goes away. */
export const RESCUE = Symbol();

export interface Rescuing {
  /** Notes synchronously that `text` should replace the entry, if that is still one of `over`. */
  [RESCUE]?(key: string, text: string, over: readonly (string | undefined)[]): void;
}
