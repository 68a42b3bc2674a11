/** The longest that a change waits for its write. */
const MAX_DELAY_MS = 1000;
/** A write that blocked for less than this, and is shorter than that, needs no pause after it. */
const CHEAP_MS = 20;
const CHEAP_LENGTH = 50_000;

export const isReactNative = (): boolean =>
  typeof navigator !== 'undefined' && navigator.product === 'ReactNative';

/**
 * Decides when a change is written: in the next tick, or after a pause if the last write was costly.
 * It calls `write(true)` when the page may be discarded at any moment.
 */
export class Schedule {
  #page = typeof document !== 'undefined' ? (document.visibilityState as string) : '';
  #timer: ReturnType<typeof setTimeout> | 0 | undefined;
  #notBefore = 0;
  readonly #write: (isHidden?: boolean, isLeaving?: boolean) => void;
  readonly #shown: () => void;

  constructor(write: (isHidden?: boolean, isLeaving?: boolean) => void, shown: () => void) {
    this.#write = write;
    this.#shown = shown;
    this.#listen('addEventListener');
  }

  request(): void {
    if (this.#timer !== undefined) return;
    const isHidden = /hid/.test(this.#page);
    // Neither a hidden page nor React Native in the background may ever run another timer.
    if (isHidden || isReactNative()) {
      this.#timer = 0;
      void Promise.resolve().then(() => this.#write(isHidden, this.#page === 'pagehide'));
    } else {
      const delay = Math.min(MAX_DELAY_MS, Math.max(0, this.#notBefore - Date.now()));
      this.#timer = setTimeout(() => this.#write(), delay);
    }
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** The length counts too, since most of a storage's own cost cannot be timed from here. */
  wrote(blockedMs: number, length = 0): void {
    const isCheap = blockedMs < CHEAP_MS && length < CHEAP_LENGTH;
    this.#notBefore = isCheap ? 0 : Date.now() + Math.max(blockedMs * 15, length / 2000);
  }

  stop(): void {
    this.#listen('removeEventListener');
  }

  handleEvent({ type }: Event): void {
    this.#page = type === 'pagehide' ? type : document.visibilityState;
    if (/hid/.test(this.#page)) this.#write(true, true);
    else this.#shown();
  }

  #listen(method: 'addEventListener' | 'removeEventListener'): void {
    if (typeof document === 'undefined' || typeof window === 'undefined') return;
    document[method]?.('visibilitychange', this);
    window[method]?.('pagehide', this);
    window[method]?.('pageshow', this);
  }
}
