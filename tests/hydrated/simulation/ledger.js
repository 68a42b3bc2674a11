import { idsIn } from './store.js';

/** Notes what happened to one store's edits, and judges what is left of them in the end. */
export class Ledger {
  /** For each id, the count of events before its edit, and the ids of the state that it was made from. */
  #edits = new Map();
  #flushed = new Set();
  #gaveWay = new Set();
  #reports = 0;
  #clears = [];
  #moment = 0;
  /** A clear that failed takes effect with its bloc's next write, for edits that are not stored yet. */
  #lateClear = 0;
  hasFailedClear = false;
  /** Ids that were in an entry when a logout removed it. */
  loggedOut = new Set();

  constructor(store) {
    this.store = store;
    store.renewed = () => this.hasFailedClear && (this.#lateClear = ++this.#moment);
  }

  edited(id, from, app) {
    // No id shows that an edit was made from an entry without any.
    const isOfClearedEmpty = from.length === 0 && app.knowsEmpty && this.#clears.length > 0;
    this.#edits.set(id, { at: ++this.#moment, from, app, isOfClearedEmpty });
  }

  flushed(ids) {
    for (const id of ids) this.#flushed.add(id);
  }

  /** Returns the function that notes its end. */
  clearing() {
    const clear = { end: Infinity };
    this.#clears.push(clear);
    return () => (clear.end = ++this.#moment);
  }

  /** A copy gave way. If it was never written, it is an entry or an edit of the bloc that says so. */
  reported(error, app) {
    this.#reports++;
    if (!error.message.includes('the latest')) return;
    for (const id of app.metIds) this.#gaveWay.add(id);
    for (const [id, edit] of this.#edits) if (edit.app === app) this.#gaveWay.add(id);
  }

  /** `texts` are the entry and all that `recover` returns. */
  judge(texts, { copiesMayCollide }) {
    const problems = [];
    const missing = copiesMayCollide ? [] : [...this.store.missingCopies];
    if (missing.some(([, isLoser]) => !isLoser)) problems.push('a copy that must stay is gone');
    if (missing.length > this.#reports) problems.push('a copy gave way without a report');
    const present = new Set([...texts, ...missing.map(([text]) => text)].flatMap(idsIn));
    const lastClear = Math.max(0, ...this.#clears.map(({ end }) => end));
    const isOld = (id) => this.#edits.get(id).at < lastClear;
    for (const id of this.#flushed) {
      const { at, from, app } = this.#edits.get(id);
      // With `sync`, or before its first read, a bloc drops an edit of a state that was cleared.
      const isOfCleared =
        (at < this.#lateClear && !this.store.heldIds.has(id)) ||
        from.some(isOld) ||
        [id, ...from].some((each) => this.#edits.get(each).isOfClearedEmpty);
      const wasCleared = isOld(id) || (app.heedsClear(id) && isOfCleared);
      if (!present.has(id) && !wasCleared && !this.#gaveWay.has(id)) problems.push(`${id} is lost`);
    }
    return problems;
  }

  get flushedCount() {
    return this.#flushed.size;
  }
}
