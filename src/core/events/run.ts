import type { EventLoop, OpenJob } from './event-loop.js';
import { follow } from './follow.js';
import type { Emitter, EventHandler, ProcessResult } from './handler.js';
import { COMMIT, LOOP, REPORT } from '../internal.js';
import { lateEmit } from './misuse.js';
import type { Source } from '../state/source.js';

export type Status = ProcessResult['status'];
export type Finish<Event> = (event: Event, status: Status, error: unknown) => void;

/** What the runs of one `on` share. */
export interface Route<Event, State> {
  readonly bloc: {
    readonly isClosed: boolean;
    readonly [LOOP]: EventLoop;
    [COMMIT](state: State, origin?: undefined, cause?: { changing(state: State): void }): void;
    [REPORT](error: unknown): void;
  };
  readonly handler: EventHandler<Event, State>;
  readonly transition: (event: Event, state: State) => void;
}

const callable: object = (): void => {};

/**
 * One event in one handler, from its transformer to its end.
 *
 * The run is also the proxy handler behind its `emit`. That gives `emit` a lazy `signal` for one
 * small allocation: a synchronous handler makes no closure, promise or AbortController.
 */
export class Run<Event, State> implements OpenJob {
  older: OpenJob | undefined;
  newer: OpenJob | undefined;
  isRunning = false;
  following = 0;
  readonly event: Event;
  readonly #route: Route<Event, State>;
  readonly #finish: Finish<Event>;
  #status: Status | undefined;
  #controller: AbortController | undefined;
  #onSettled: (() => void)[] | undefined;
  #sources: Set<() => void> | undefined;

  constructor(route: Route<Event, State>, event: Event, finish: Finish<Event>) {
    this.event = event;
    this.#route = route;
    this.#finish = finish;
    route.bloc[LOOP].open(this);
  }

  start(): void {
    const loop = this.#route.bloc[LOOP];
    if (loop.offered === this) this.#begin();
    else loop.run(this.#begin.bind(this));
  }

  cancel(): void {
    this.#settle(this.isRunning ? 'cancelled' : 'dropped');
  }

  fail(error: unknown): void {
    if (!this.#status) this.#settle('failed', error);
    else if (!isAbort(error)) this.#route.bloc[REPORT](error);
  }

  onSettled(callback: () => void): void {
    if (this.#status) this.#route.bloc[LOOP].run(() => this.#guard(callback));
    else if (this.#onSettled) this.#onSettled.push(callback);
    else this.#onSettled = [callback];
  }

  changing(state: State): void {
    this.#route.transition(this.event, state);
  }

  /** Proxy trap: `emit(state)`. */
  apply(_target: unknown, _this: unknown, args: [State]): void {
    this.#emit(args[0]);
  }

  /** Proxy trap: `emit.signal` and the other members. */
  get(target: object, key: PropertyKey): unknown {
    if (key === 'isDone') return !!this.#status;
    if (key === 'signal') {
      this.#controller ??= new AbortController();
      if (this.#status && this.#status !== 'done') this.#controller.abort();
      return this.#controller.signal;
    }
    if (key !== 'forEach' && key !== 'onEach') return Reflect.get(target, key);
    const take = (result: unknown): unknown => key === 'forEach' && this.#emit(result as State);
    type Callback = (value: unknown) => unknown;
    return (source: Source<unknown>, onData: Callback, onError?: Callback) =>
      this.#follow(source, (value) => take(onData(value)), onError && ((e) => take(onError(e))));
  }

  #begin(): void {
    const { bloc, handler } = this.#route;
    if (this.isRunning || this.#status) return;
    bloc[LOOP].offered = undefined;
    this.isRunning = true;
    try {
      const result = handler(this.event, new Proxy(callable, this) as Emitter<State>);
      if (!result || !this.#await(result)) this.#settle('done');
    } catch (error) {
      this.fail(error);
    }
  }

  /** Ends the run when an async handler does. False if `result` is neither promise nor generator. */
  #await(result: Partial<PromiseLike<unknown> & AsyncIterable<State>>): boolean {
    if (result[Symbol.asyncIterator]) {
      result = this.#follow(result as AsyncIterable<State>, (state) => this.#emit(state));
      // The generator is the handler itself, not a source that it follows.
      this.following--;
    }
    result.then?.(
      () => this.#settle('done'),
      (error: unknown) => this.fail(error),
    );
    return !!result.then;
  }

  #emit(state: State): void {
    const { bloc } = this.#route;
    // A closed bloc takes the state only to tell the observer that it was ignored.
    if (!this.#status || bloc.isClosed) {
      const loop = bloc[LOOP];
      loop.depth++;
      try {
        bloc[COMMIT](state, undefined, this);
      } finally {
        loop.leave();
      }
    } else if (this.#status === 'done') bloc[REPORT](lateEmit(bloc, this.event, 'emit'));
  }

  #follow<Value>(
    source: Source<Value>,
    onData: (value: Value) => void,
    onError?: (error: unknown) => void,
  ): Promise<void> {
    const { bloc } = this.#route;
    if (this.#status === 'done') bloc[REPORT](lateEmit(bloc, this.event, 'emit.forEach'));
    const ended = new Promise<void>((resolve, reject) => {
      if (this.#status) return resolve();
      const sources = (this.#sources ??= new Set());
      let disconnect: (() => void) | undefined = undefined;
      const stop = (): void => {
        resolve();
        if (!sources.delete(stop)) return;
        this.following--;
        this.#guard(() => disconnect?.());
      };
      const attempt = <Given>(callback: (given: Given) => void, given: Given): void => {
        try {
          if (sources.has(stop)) callback(given);
        } catch (error) {
          // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- passed on as thrown
          reject(error);
          stop();
        }
      };
      const failed = (error: unknown): void => {
        if (!sources.has(stop)) return this.fail(error);
        attempt(onError ?? reject, error);
        stop();
      };
      sources.add(stop);
      this.following++;
      attempt(() => (disconnect = follow(source, (v) => attempt(onData, v), failed, stop)), 0);
      // A source can end before `follow` has returned the way to disconnect it.
      if (!sources.has(stop)) this.#guard(() => disconnect?.());
    });
    ended.catch(() => {});
    return ended;
  }

  #settle(status: Status, error?: unknown): void {
    if (this.#status) return;
    this.#status = status;
    const { bloc } = this.#route;
    const loop = bloc[LOOP];
    loop.depth++;
    loop.end(this);
    if (status !== 'done') this.#controller?.abort();
    if (status === 'failed') bloc[REPORT](error);
    if (this.#sources?.size) {
      if (status === 'done') bloc[REPORT](lateEmit(bloc, this.event, 'emit.forEach'));
      for (const stop of this.#sources) stop();
    }
    if (this.#onSettled) for (const callback of this.#onSettled) this.#guard(callback);
    this.#onSettled = undefined;
    this.#finish(this.event, status, error);
    loop.leave();
  }

  #guard(callback: () => void): void {
    try {
      callback();
    } catch (error) {
      this.#route.bloc[REPORT](error);
    }
  }
}

/** The error that `fetch`, Node or axios throws on an aborted signal, or one that wraps it. */
function isAbort(error: unknown): boolean {
  const { name, cause } = (error ?? {}) as { name?: string; cause?: { name?: string } };
  return /(Abort|Canceled)Error/.test(`${name} ${cause?.name}`);
}
