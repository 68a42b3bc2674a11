import { development } from '../development.js';
import type { Transition } from '../observer.js';
import { BlocBase } from '../state/bloc-base.js';
import { checkKinds } from './checks.js';
import { type Resolve, submit } from './dispatch.js';
import { loopOf } from './event-loop.js';
import type { EventHandler, EventOf, HandlerOptions, ProcessResult, TypeOf } from './handler.js';
import { isOfKind } from './kind.js';
import { duplicateHandler, missingHandler } from './misuse.js';
import { addRoute, type EventHooks, type Route } from './route.js';
import { silent } from './run.js';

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
  readonly #loop = loopOf(this);
  /** By tag or class prototype. Each value is a list of one, so that a lookup builds no array. */
  readonly #routes = new Map<unknown, readonly Route[]>();
  /** The routes that have `cancelOn`, with those kinds. */
  #cancellable: Map<Route, readonly unknown[]> | undefined;
  #hasClasses: true | undefined;

  /** Registers the handler for one kind of event, or for several that then share a queue. */
  // `EventKind` is spelled out, so that the compiler lists the kinds where it would print that name.
  on<const Kind extends TypeOf<Event> | (abstract new (...args: never[]) => Event)>(
    kind: Kind | readonly Kind[],
    handler: EventHandler<EventOf<Event, Kind>, State, Effect>,
    options?: HandlerOptions<NoInfer<EventOf<Event, Kind>>, State, Event>,
  ): void {
    const kinds: unknown[] = [kind].flat();
    const cancelOn: unknown[] = [options?.cancelOn ?? []].flat();
    if (development && process.env.NODE_ENV !== 'production') checkKinds('cancelOn', cancelOn);
    const keys = kinds.map((each) => {
      const key: unknown = typeof each === 'function' ? each.prototype : each;
      if (this.#routes.has(key)) throw duplicateHandler(this, each);
      if (key !== each) this.#hasClasses = true;
      return key;
    });
    const route = addRoute(this.#loop, handler, options, kinds, this as unknown as EventHooks);
    if (cancelOn.length) (this.#cancellable ??= new Map()).set(route, cancelOn);
    for (const key of keys) this.#routes.set(key, [route]);
  }

  /**
   * Hands an event to its handler: at once or, from inside one of this bloc's handlers or
   * listeners, right after it. Throws if no handler takes the event and it cancels none.
   */
  add(event: Event): void {
    this.#submit(event);
  }

  /** Like `add`, and resolves with how the event ended. The promise never rejects. */
  process(event: Event): Promise<ProcessResult<State>> {
    let resolve!: Resolve;
    const result = new Promise<ProcessResult<State>>((settle) => (resolve = settle));
    this.#submit(event, resolve);
    return result;
  }

  /** Resolves when no event or task is running, queued or waiting on a transformer's timer. */
  idle(): Promise<void> {
    return new Promise((resolve) => this.#loop.onIdle(resolve));
  }

  /** Runs before an event reaches its transformer. */
  protected onEvent(_event: Event): void {}

  /** Runs before a handler changes the state, ahead of `onChange`. */
  protected onTransition(_transition: Transition<Event, State>): void {}

  /** Runs when an event is over: done, dropped, cancelled or failed. */
  protected onDone(_event: Event, _result: ProcessResult<State>): void {}

  #submit(event: Event, resolve?: Resolve): void {
    const tagged = this.#routes.get((event as { type?: unknown } | undefined)?.type) ?? [];
    const routes = this.#hasClasses ? this.#matchClasses(event, tagged) : tagged;
    const cancels = this.#cancellable && this.#cancelledBy(event, this.#cancellable);
    if (!routes.length && !cancels?.length && !this.isClosed) throw missingHandler(this, event);
    submit(this.#loop, event, routes, resolve, this as unknown as EventHooks, cancels);
  }

  #matchClasses(event: Event, routes: readonly Route[]): readonly Route[] {
    for (let link: unknown = event ?? {}; (link = Object.getPrototypeOf(link));) {
      const found = this.#routes.get(link);
      if (!found) continue;
      // Few events have two handlers. They run in the order in which they were registered.
      if (routes.length) return this.#loop.routes.filter(({ kinds }) => isOfKind(event, kinds));
      routes = found;
    }
    return routes;
  }

  #cancelledBy(event: Event, cancellable: Map<Route, readonly unknown[]>): Route[] {
    return [...cancellable].flatMap(([route, kinds]) => (isOfKind(event, kinds) ? [route] : []));
  }
}

silent.onTransition = (Bloc.prototype as unknown as EventHooks).onTransition;
