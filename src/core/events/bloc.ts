import { BlocBase } from '../state/bloc-base.js';
import { EventLoop } from './event-loop.js';
import type { EventHandler, EventKind, EventOf, ProcessResult } from './handler.js';
import { CONFIG, DELIVER, LOOP, OBSERVE, REPORT, SHUTDOWN } from '../internal.js';
import type { Subscription } from '../state/listeners.js';
import { duplicateHandler, missingHandler } from './misuse.js';
import type { Transition } from '../observer.js';
import { type Finish, type Route, Run, type Status } from './run.js';
import type { Job, Transformer } from './transformer.js';

interface Registration<Event, State> extends Route<Event, State> {
  readonly order: number;
  accept?: ((job: Job<Event>) => void) | undefined;
}

/** When several handlers take one event, it ends with the last of these that any of them had. */
const SEVERITY: readonly Status[] = ['dropped', 'done', 'cancelled', 'failed'];

/**
 * Holds a state that changes in answer to events.
 *
 * @example
 * ```ts
 * class CounterBloc extends Bloc<{ type: 'incremented' }, number> {
 *   constructor() {
 *     super(0);
 *     this.on('incremented', (_, emit) => emit(this.state + 1));
 *   }
 * }
 * ```
 */
export abstract class Bloc<Event, State, Effect = never> extends BlocBase<State, Effect> {
  /** @internal */
  readonly [LOOP] = new EventLoop();
  /** By tag or class prototype. Each value is a list of one, so that a lookup builds no array. */
  readonly #routes = new Map<unknown, readonly Registration<Event, State>[]>();
  readonly #onClose: (() => void)[] = [];
  #hasClasses = false;

  /** Registers the handler for one kind of event, or for several that then share a queue. */
  on<const Kind extends EventKind<Event>>(
    kind: Kind | readonly Kind[],
    handler: EventHandler<EventOf<Event, Kind>, State>,
    options?: { transformer?: Transformer<NoInfer<EventOf<Event, Kind>>> | undefined },
  ): void {
    const loop = this[LOOP];
    const route: Registration<Event, State> = {
      bloc: this,
      handler: handler as EventHandler<Event, State>,
      transition: this.#transition,
      order: this.#routes.size,
    };
    const keys = [kind].flat().map((each: unknown) => {
      const key: unknown = typeof each === 'function' ? each.prototype : each;
      if (this.#routes.has(key)) throw duplicateHandler(this, each);
      if (key !== each) this.#hasClasses = true;
      return key;
    });
    const transformer = (options?.transformer ?? this[CONFIG].transformer) as
      Transformer<Event> | undefined;
    route.accept = transformer?.({
      onClose: (callback) => this.#onClose.push(callback),
      hold: () => (loop.holds++, () => loop.holds--),
      clock: this[CONFIG].clock,
      spawn: (event) => new Run(route, event as Event, this.#finish),
    });
    for (const key of keys) this.#routes.set(key, [route]);
  }

  /**
   * Hands an event to its handler: at once or, from inside one of this bloc's handlers or
   * listeners, right after it. Throws if no handler takes the event.
   */
  add(event: Event): void {
    this.#submit(event);
  }

  /** Like `add`, and resolves with how the event ended. The promise never rejects. */
  process(event: Event): Promise<ProcessResult<State>> {
    let resolve!: (result: ProcessResult<State>) => void;
    const result = new Promise<ProcessResult<State>>((settle) => (resolve = settle));
    this.#submit(event, resolve);
    return result;
  }

  /** Resolves when no event is running, queued or waiting on a transformer's timer. */
  idle(): Promise<void> {
    return this[LOOP].idle();
  }

  /** Runs before an event reaches its transformer. */
  protected onEvent(_event: Event): void {}

  /** Runs before a handler changes the state, ahead of `onChange`. */
  protected onTransition(_transition: Transition<Event, State>): void {}

  /** Runs when an event is over: done, dropped, cancelled or failed. */
  protected onDone(_event: Event, _result: ProcessResult<State>): void {}

  /** @internal Events that listeners add wait for the delivery to end. */
  override [DELIVER]<Value>(
    list: readonly Subscription<Value>[],
    value?: Value,
    previous?: Value,
  ): void {
    this[LOOP].depth++;
    // Not `super[DELIVER]`, which V8 looks up in its runtime on every call.
    BlocBase.prototype[DELIVER].call(this, list, value, previous);
    this[LOOP].leave();
  }

  /** @internal */
  override [SHUTDOWN](): void {
    const loop = this[LOOP];
    loop.depth++;
    while (loop.oldest) loop.oldest.cancel();
    for (const callback of this.#onClose.splice(0)) {
      try {
        callback();
      } catch (error) {
        this[REPORT](error);
      }
    }
    loop.leave();
  }

  #submit(event: Event, resolve?: (result: ProcessResult<State>) => void): void {
    const tagged = this.#routes.get((event as { type?: unknown } | undefined)?.type);
    const routes = this.#hasClasses ? this.#matchClasses(event, tagged) : tagged;
    if (!routes?.length && !this.isClosed) throw missingHandler(this, event);
    const loop = this[LOOP];
    if (loop.depth > 0) return loop.run(this.#dispatch.bind(this, event, routes, resolve));
    loop.depth++;
    this.#dispatch(event, routes, resolve);
    loop.leave();
  }

  #matchClasses(event: Event, tagged: readonly Registration<Event, State>[] = []) {
    let routes = tagged;
    for (let link: unknown = event ?? {}; (link = Object.getPrototypeOf(link));) {
      const found = this.#routes.get(link);
      if (!found) continue;
      routes = routes.length
        ? [...new Set([...routes, ...found])].sort((a, b) => a.order - b.order)
        : found;
    }
    return routes;
  }

  #dispatch(
    event: Event,
    routes: readonly Registration<Event, State>[] = [],
    resolve?: (result: ProcessResult<State>) => void,
  ): void {
    if (this.isClosed) {
      this[OBSERVE]('onIgnored', { kind: 'add', value: event });
      return resolve?.({ status: 'dropped', state: this.state });
    }
    try {
      this.onEvent(event);
    } catch (error) {
      this[REPORT](error);
    }
    if (this[CONFIG].observer) this[OBSERVE]('onEvent', event);
    const finish = resolve || routes.length > 1 ? this.#join(routes.length, resolve) : this.#finish;
    const loop = this[LOOP];
    for (let index = 0; index < routes.length; index++) {
      const route = routes[index] as Registration<Event, State>;
      const run = (loop.offered = new Run(route, event, finish));
      try {
        if (this.isClosed) run.cancel();
        else if (route.accept) route.accept(run);
        else run.start();
      } catch (error) {
        run.fail(error);
      }
      loop.offered = undefined;
    }
  }

  /** Finishes an event once all of its handlers have. */
  #join(count: number, resolve?: (result: ProcessResult<State>) => void): Finish<Event> {
    let worst: Status = 'dropped';
    let cause: unknown;
    return (event, status, error) => {
      if (SEVERITY.indexOf(status) > SEVERITY.indexOf(worst)) [worst, cause] = [status, error];
      if (--count > 0) return;
      this.#finish(event, worst, cause);
      resolve?.(this.#result(worst, cause));
    };
  }

  #result(status: Status, error: unknown): ProcessResult<State> {
    const { state } = this;
    return status === 'failed' ? { status, state, error } : { status, state };
  }

  readonly #finish: Finish<Event> = (event, status, error) => {
    try {
      this.onDone(event, this.#result(status, error));
    } catch (thrown) {
      this[REPORT](thrown);
    }
    if (this[CONFIG].observer) this[OBSERVE]('onDone', event, this.#result(status, error));
  };

  readonly #transition = (event: Event, nextState: State): void => {
    try {
      this.onTransition({ currentState: this.state, event, nextState });
    } catch (error) {
      this[REPORT](error);
    }
    if (this[CONFIG].observer) {
      this[OBSERVE]('onTransition', { currentState: this.state, event, nextState });
    }
  };
}
