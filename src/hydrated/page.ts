/** Follows whether the page is in view. Where there is no page, it always is. */
export class PageWatch {
  /** True while the page may be discarded at any moment. */
  isHidden = typeof document !== 'undefined' && document.visibilityState === 'hidden';
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
    this.#listen('addEventListener');
  }

  stop(): void {
    this.#listen('removeEventListener');
  }

  handleEvent({ type }: Event): void {
    this.isHidden = type === 'pagehide' || document.visibilityState === 'hidden';
    this.#changed();
  }

  #listen(method: 'addEventListener' | 'removeEventListener'): void {
    if (typeof document === 'undefined' || typeof window === 'undefined') return;
    document[method]('visibilitychange', this);
    window[method]('pagehide', this);
    window[method]('pageshow', this);
  }
}
