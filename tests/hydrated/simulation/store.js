/** Every edit adds an id such as `A12`, whose letter names the store that it is meant for. */
export const idsIn = (text) => text?.match(/\b[AB]\d+\b(?=[",])/g)?.filter(Boolean) ?? [];

const isCopy = (key) => key.includes('.kept.');
const lineOf = (text) => text?.match(/"line":(\d+)/)?.[1];
const isLoser = (text) => text.startsWith('{"blocwork":2,"lost":');

/** The texts that all tabs share. It can be slow, fail and be full, and it watches what it is told. */
export class Store {
  entries = new Map();
  /** Copies that were removed or replaced, and are not back. */
  missingCopies = new Map();
  /** While above zero, a `clearAll` may remove copies. */
  sweeps = 0;
  /** Every id that was ever in a text here. */
  heldIds = new Set();
  /** Called when an entry of another line replaces the one at the key. */
  renewed = () => {};

  constructor(name, time, fail, { quota, failures, latency }) {
    Object.assign(this, { name, time, fail, quota, failures, latency });
  }

  set(key, text) {
    let used = text.length;
    for (const [other, { length }] of this.entries) if (other !== key) used += length;
    if (used > this.quota) throw new Error('QuotaExceededError');
    if (idsIn(text).some((id) => id[0] !== this.name)) this.fail(`${this.name} was given ${text}`);
    this.#dropping(key);
    if (isCopy(key)) this.missingCopies.delete(text);
    for (const id of idsIn(text)) this.heldIds.add(id);
    const was = lineOf(this.entries.get(key));
    if (!isCopy(key) && was && was !== lineOf(text)) this.renewed();
    this.entries.set(key, text);
  }

  remove(key) {
    this.#dropping(key);
    this.entries.delete(key);
  }

  /** The store as it is, at once and without failures. */
  get direct() {
    return {
      getItem: (key) => this.entries.get(key) ?? null,
      setItem: (key, text) => this.set(key, text),
      removeItem: (key) => this.remove(key),
      keys: () => [...this.entries.keys()],
    };
  }

  /** A new adapter object. A call that fails may have taken effect all the same. */
  adapter(tab) {
    const { time } = this;
    const call = (work) => {
      const failure = time.chance(this.failures) && time.oneOf(['before', 'before', 'after']);
      const result = failure === 'before' ? undefined : work();
      if (failure) throw new Error('the store is busy');
      return result;
    };
    const later = (work) =>
      new Promise((resolve, reject) => {
        tab.after(time.below(this.latency), () => {
          let settle;
          try {
            settle = resolve.bind(undefined, call(work));
          } catch (error) {
            settle = () => reject(error);
          }
          if (time.chance(0.7)) settle();
          else tab.after(time.below(this.latency), settle);
        });
      });
    const wrap =
      (method) =>
      (...args) =>
        // The long search for copies beyond a gap would take most of a seed's time.
        /\.kept\.([7-9]|\d\d+)$/.test(args[0]) && args.length === 1 && !this.entries.has(args[0])
          ? null
          : (this.latency ? later : call)(() => method(...args));
    return Object.fromEntries(Object.entries(this.direct).map(([name, m]) => [name, wrap(m)]));
  }

  #dropping(key) {
    const old = this.entries.get(key);
    if (old && isCopy(key) && !this.sweeps) this.missingCopies.set(old, isLoser(old));
  }
}
