import { checkVerdict } from '../check-options.js';
import { development } from '../development.js';
import { asyncIteratorOf } from '../engine.js';
import { type Cause, COMMIT, OBSERVE, REPORT, SEND, type Steps } from '../internal.js';
import { guard } from '../state/report.js';
import type { Source } from '../state/source.js';

import type { EventLoop, Link } from './event-loop.js';
import { type Finish, finishEvent, type Status } from './finish.js';
import type { Emitter } from './handler.js';
import { lateEmit } from './misuse.js';
import type { Route } from './route.js';
import type { Job } from './transformer.js';
import { delay, each, type Wait, wait } from './waits.js';

type Wrapped = { name: string; cause?: { name?: string } };

/** Does nothing: it stands in for a hook that is not overridden, and for `emit` behind its proxy. */
export const ignore = (): void => {};

/**
 * One event in one handler, from its transformer to its end.
 *
 * The run is also the proxy handler behind its `emit`. That gives `emit` a lazy `signal` for one
 * small allocation: a synchronous handler makes no closure, promise or AbortController.
 */
export class Run implements Job, Cause, Link {
  declare readonly route: Route;
  declare readonly loop: EventLoop;
  declare readonly event: unknown;
  /** Shared by the jobs of one event, if it has several or is awaited. */
  declare readonly finish: Finish | undefined;
  /** The job of which this is one attempt. Only that job's failure is reported. */
  declare readonly parent: Run | undefined;
  declare older: Link;
  declare newer: Link;
  /** Unset until it starts. `call` until the handler has returned its promise, then `wait`. */
  phase: 'call' | 'wait' | undefined;
  /** Unset until it ends. */
  status: Status | undefined;
  /** What the handler waits for through `emit`, each under the function that interrupts it. */
  declare waits: Map<() => void, Wait> | undefined;
  /** Whether the route's `when` has been asked. */
  declare asked?: true;
  /** Runs in place of `call`, for `retry` and `timeout`. */
  declare around?: () => void;
  #controller: AbortController | undefined;
  #onSettled: (() => void)[] | undefined;

  constructor(route: Route, event: unknown, finish?: Finish, parent?: Run) {
    const loop = (this.loop = route.loop);
    this.route = route;
    this.event = event;
    this.finish = finish;
    this.parent = parent;
    (this.older = loop.older).newer = this;
    (this.newer = loop).older = this;
    loop.tell?.(this);
  }

  start(): void {
    if (this.loop.offered === this) this.#begin();
    else this.loop.run(this.#begin.bind(this));
  }

  cancel(): void {
    this.settle(this.phase ? 'cancelled' : 'dropped');
  }

  fail(error: unknown): void {
    if (this.status) this[REPORT](error);
    else this.settle('failed', error);
  }

  onSettled(callback: () => void): void {
    if (this.status) this.loop.run(guard.bind(undefined, this, callback));
    else (this.#onSettled ??= []).push(callback);
  }

  admit(): boolean {
    const { when } = this.route;
    if (when && !this.status && !this.asked) {
      this.asked = true;
      try {
        const verdict = when(this.loop.bloc.state, this.event);
        if (development && process.env.NODE_ENV !== 'production') checkVerdict('when', verdict);
        if (!verdict) this.cancel();
      } catch (error) {
        this.fail(error);
      }
    }
    return !this.status;
  }

  /** Once the job has ended, the abort error of `fetch`, Node or axios is expected, wrapped too. */
  [REPORT](error: unknown): void {
    // On React Native a signal has no reason, so code that rejects with it rejects with nothing.
    if (
      this.status &&
      (!error ||
        /(Abort|Canceled)Error/.test((error as Wrapped).name + (error as Wrapped).cause?.name))
    )
      return;
    this.loop.bloc[REPORT](error);
  }

  get isHeard(): unknown {
    return this.route.hooks.onTransition !== ignore;
  }

  steps(change: object): Steps {
    const transition = { event: this.event, ...change };
    return [
      () => this.route.hooks.onTransition(transition),
      () => this.loop.bloc[OBSERVE]('onTransition', transition),
    ];
  }

  /** Proxy trap: `emit(state)`. */
  apply(_target: unknown, _this: unknown, args: [unknown]): void {
    this.emit(args[0]);
  }

  /** Proxy trap: `emit.signal` and the other members. */
  get(target: Record<PropertyKey, unknown>, key: PropertyKey): unknown {
    if (key === 'isDone') return !!this.status;
    if (key === 'signal') {
      this.#controller ??= new AbortController();
      if (this.status && this.status !== 'done') this.#controller.abort();
      return this.#controller.signal;
    }
    if (key === 'forEach' || key === 'onEach') return each.bind(undefined, this, key);
    if (key === 'delay') return delay.bind(undefined, this);
    if (key === 'wait') return wait.bind(undefined, this);
    if (key === 'effect') return (effect: unknown) => this.emit(effect, key);
    return target[key];
  }

  emit(value: unknown, member?: 'effect'): void {
    const { loop, status } = this;
    // A closed bloc takes the value only to tell the observer that it was ignored.
    if (!status || loop.bloc.isClosed) {
      const cause = status ? undefined : this;
      loop.enter();
      loop.tell?.(cause);
      try {
        if (member) loop.bloc[SEND](value, cause);
        else loop.bloc[COMMIT](value, undefined, cause);
      } finally {
        loop.leave();
      }
    } else if (status === 'done') this[REPORT](lateEmit(this, member));
  }

  /** Calls the handler, and ends the job when that is over. */
  call(): void {
    try {
      let result = this.route.handler(
        this.event,
        new Proxy(ignore, this) as Emitter<unknown, unknown>,
      ) as Partial<PromiseLike<unknown>> | undefined;
      if (asyncIteratorOf(result))
        result = each(this, 'handler', result as Source<unknown>, (state) => state);
      if (!result?.then) return this.settle('done');
      this.phase = 'wait';
      result.then(this.settle.bind(this, 'done'), this.fail.bind(this));
    } catch (error) {
      this.fail(error);
    }
  }

  settle(status: Status, error?: unknown): void {
    if (this.status) return;
    const { loop } = this;
    this.status = status;
    (this.older.newer = this.newer).older = this.older;
    this.older = this.newer = this;
    loop.enter();
    loop.tell?.(this);
    if (status !== 'done') this.#controller?.abort();
    if (status === 'failed' && !this.parent) this.loop.bloc[REPORT](error);
    this.waits?.forEach((_, interrupt) => interrupt());
    if (this.#onSettled) for (const callback of this.#onSettled) guard(this, callback);
    this.#onSettled = undefined;
    if (this.finish) this.finish(status, error);
    else finishEvent(this.route, this.event, status, error);
    loop.leave();
  }

  #begin(): void {
    if (this.phase || !this.admit()) return;

    this.phase = 'call';
    this.loop.tell?.(this);
    if (this.around) this.around();
    else this.call();
  }
}
