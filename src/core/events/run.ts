import { development } from '../development.js';
import { asyncIteratorOf } from '../engine.js';
import { type Cause, COMMIT, CONFIG, OBSERVE, REPORT, SEND } from '../internal.js';
import { guard } from '../state/report.js';
import type { Source } from '../state/source.js';
import { checkVerdict } from './checks.js';
import { type Finish, finishEvent, type Status } from './finish.js';
import type { Emitter } from './handler.js';
import { lateEmit } from './misuse.js';
import type { Route } from './route.js';
import type { Job } from './transformer.js';
import { delay, each, type Wait, wait } from './waits.js';

/** Stands between a job's start and its handler, which `next` calls. */
export type Around = (job: Run, next: (job: Run) => void) => void;

const callable: object = (): void => {};

/** The `onTransition` of a Bloc that does not override it. Set by `Bloc`. */
export const silent: { onTransition?: unknown } = {};

/**
 * One event in one handler, from its transformer to its end.
 *
 * The run is also the proxy handler behind its `emit`. That gives `emit` a lazy `signal` for one
 * small allocation: a synchronous handler makes no closure, promise or AbortController.
 */
export class Run implements Job, Cause<unknown> {
  declare readonly route: Route;
  declare readonly event: unknown;
  /** Shared by the jobs of one event, if it has several or is awaited. */
  declare readonly finish: Finish | undefined;
  /** The job of which this is one attempt. Only that job's failure is reported. */
  declare readonly parent: Run | undefined;
  older: Run | undefined;
  newer: Run | undefined;
  /** Unset until it starts. It is `calling` until the handler has returned its promise. */
  phase: 'calling' | 'awaiting' | undefined;
  /** Unset until it ends. */
  status: Status | undefined;
  /** What the handler waits for through `emit`, each under the function that interrupts it. */
  waits: Map<() => void, Wait> | undefined;
  /** Whether the route's `when` has been asked. */
  declare asked?: true;
  declare around?: Around;
  #controller: AbortController | undefined;
  #onSettled: (() => void)[] | undefined;

  constructor(route: Route, event: unknown, finish?: Finish, parent?: Run) {
    this.route = route;
    this.event = event;
    this.finish = finish;
    this.parent = parent;
    route.loop.open(this);
  }

  get finishes(): boolean | undefined {
    return !this.status && this.route.finishOnClose;
  }

  start(): void {
    const { loop } = this.route;
    if (loop.offered === this) this.#begin();
    else loop.run(this.#begin.bind(this));
  }

  cancel(): void {
    this.settle(this.phase ? 'cancelled' : 'dropped');
  }

  fail(error: unknown): void {
    if (this.status) this[REPORT](error);
    else this.settle('failed', error);
  }

  onSettled(callback: () => void): void {
    const { loop } = this.route;
    if (this.status) loop.run(guard.bind(0, loop.bloc, callback));
    else if (this.#onSettled) this.#onSettled.push(callback);
    else this.#onSettled = [callback];
  }

  admit(): boolean {
    const { when, loop } = this.route;
    if (loop.bloc.isClosed && !this.finishes) this.cancel();
    else if (when && !this.status && !this.asked) {
      this.asked = true;
      try {
        const verdict = when(loop.bloc.state, this.event);
        if (development && process.env.NODE_ENV !== 'production') checkVerdict(verdict);
        if (!verdict) this.cancel();
      } catch (error) {
        this.fail(error);
      }
    }
    return !this.status;
  }

  /** Once the job has ended, the abort error that this causes is expected. */
  [REPORT](error: unknown): void {
    if (!this.status || !isAbort(error)) this.route.loop.bloc[REPORT](error);
  }

  hooks(nextState: unknown): (() => unknown)[] | undefined {
    const { hooks, loop } = this.route;
    const isHeard =
      loop.bloc[CONFIG].observer || (hooks && hooks.onTransition !== silent.onTransition);
    return isHeard ? this.#transition(nextState) : undefined;
  }

  /** Proxy trap: `emit(state)`. */
  apply(_target: unknown, _this: unknown, args: [unknown]): void {
    this.emit(args[0]);
  }

  /** Proxy trap: `emit.signal` and the other members. */
  get(target: object, key: PropertyKey): unknown {
    if (key === 'isDone') return !!this.status;
    if (key === 'signal') {
      this.#controller ??= new AbortController();
      if (this.status && this.status !== 'done') this.#controller.abort();
      return this.#controller.signal;
    }
    if (key === 'forEach' || key === 'onEach') return each.bind(0, this, key);
    if (key === 'delay') return delay.bind(0, this);
    if (key === 'wait') return wait.bind(0, this);
    if (key === 'effect') return (effect: unknown) => this.emit(effect, true);
    return Reflect.get(target, key);
  }

  emit(value: unknown, isEffect?: true): void {
    const { loop } = this.route;
    const { bloc } = loop;
    // A closed bloc takes the value only to tell the observer that it was ignored.
    if (!this.status || bloc.isClosed) {
      loop.enter();
      try {
        if (isEffect) bloc[SEND](value, this);
        else bloc[COMMIT](value, undefined, this);
      } finally {
        loop.leave();
      }
    } else if (this.status === 'done') this[REPORT](lateEmit(this, isEffect && 'effect'));
  }

  /** Calls the handler, and ends the job when that is over. */
  call(): void {
    try {
      let result = this.route.handler(
        this.event,
        new Proxy(callable, this) as Emitter<unknown, unknown>,
      ) as Partial<PromiseLike<unknown>> | undefined;
      if (result && asyncIteratorOf(result))
        result = each(this, 'handler', result as Source<unknown>, (state) => state);
      if (!result?.then) return this.settle('done');
      this.phase = 'awaiting';
      result.then(this.settle.bind(this, 'done'), this.fail.bind(this));
    } catch (error) {
      this.fail(error);
    }
  }

  settle(status: Status, error?: unknown): void {
    if (this.status) return;
    this.status = status;
    const { loop, hooks } = this.route;
    loop.enter();
    loop.end(this);
    if (status !== 'done') this.#controller?.abort();
    if (status === 'failed' && !this.parent) loop.bloc[REPORT](error);
    if (this.waits) for (const [interrupt] of this.waits) interrupt();
    if (this.#onSettled) for (const callback of this.#onSettled) guard(loop.bloc, callback);
    this.#onSettled = undefined;
    if (this.finish) this.finish(this, status, error);
    else finishEvent(loop.bloc, hooks, this.event, status, error);
    loop.leave();
  }

  #begin(): void {
    const { loop } = this.route;
    if (this.phase || !this.admit()) return;
    loop.offered = undefined;
    this.phase = 'calling';
    loop.tell?.(this);
    if (this.around) this.around(this, (job) => job.call());
    else this.call();
  }

  #transition(nextState: unknown): (() => unknown)[] {
    const { hooks, loop } = this.route;
    const transition = { currentState: loop.bloc.state, event: this.event, nextState };
    return [
      () => hooks?.onTransition(transition),
      () => loop.bloc[OBSERVE]('onTransition', transition),
    ];
  }
}

/** The error that `fetch`, Node or axios throws on an aborted signal, or one that wraps it. */
function isAbort(error: unknown): boolean {
  const { name, cause } = (error ?? {}) as { name?: string; cause?: { name?: string } };
  return /(Abort|Canceled)Error/.test(`${name} ${cause?.name}`);
}
