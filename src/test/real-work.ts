import { isNode } from './node.js';
import { Deadline } from './time.js';

interface Resource {
  /** The delay of a timer. */
  readonly _idleTimeout?: number;
  readonly _destroyed?: boolean;
  hasRef?(): boolean;
}

/** Timers, requests to the file system, the network or the thread pool, and open connections. */
const AWAITABLE =
  /^(Timeout|Immediate|TCPWRAP|PIPEWRAP|PROCESSWRAP|WORKER|ZLIB)$|REQ|CONNECT|QUERY/;
/** Node does not always say that work is over. So all but a timer counts for this long at most. */
const PATIENCE_MS = 1000;

/** Knows whether real timers or I/O that a test has started are under way. Only Node can tell. */
export class RealWork {
  readonly #open = new Map<number, Resource>();
  readonly #hooks = isNode() ? process.getBuiltinModule('node:async_hooks') : undefined;
  readonly #context = this.#hooks && new this.#hooks.AsyncLocalStorage<boolean>();
  readonly #hook = this.#hooks?.createHook({
    init: (id, type, _trigger, resource: Resource) => {
      if (type === 'PROMISE' || !this.#context?.getStore() || !AWAITABLE.test(type)) return;
      this.#open.set(id, resource);
      this.#hasNews = true;
    },
    // A connection is called back many times, and lasts while it keeps the process alive.
    after: (id) => {
      const resource = this.#open.get(id);
      if (resource && (!resource.hasRef || '_destroyed' in resource)) this.#open.delete(id);
    },
  });
  readonly #longestMs: number;
  #hasNews = false;
  #patience: Deadline | undefined;

  /** A timer of more than `longestMs` is taken for a guard, which nothing waits for. */
  constructor(longestMs: number) {
    this.#longestMs = longestMs;
  }

  get canTell(): boolean {
    return !!this.#hooks;
  }

  get isUnderWay(): boolean {
    if (this.#hasNews) {
      this.#hasNews = false;
      this.#patience?.clear();
      this.#patience = new Deadline(PATIENCE_MS);
    }
    for (const [id, resource] of this.#open) {
      const { _idleTimeout: ms, _destroyed: isOver } = resource;
      const isStale = ms === undefined ? this.#patience?.hasPassed : ms > this.#longestMs;
      if (isOver || isStale || (resource.hasRef && !resource.hasRef())) this.#open.delete(id);
    }
    return this.#open.size > 0;
  }

  /** Runs a part of the test, and notes the work that it starts, now or later. */
  watch<Result>(part: () => Result): Result {
    this.#hook?.enable();
    return this.#context ? this.#context.run(true, part) : part();
  }

  stop(): void {
    this.#hook?.disable();
    this.#context?.disable();
    this.#patience?.clear();
  }
}
