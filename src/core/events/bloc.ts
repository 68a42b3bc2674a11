import type { Transition } from '../observer.js';
import { BlocBase } from '../state/bloc-base.js';
import { type Plan, submit } from './dispatch.js';
import { loopOf } from './event-loop.js';
import type { EventHandler, EventOf, HandlerOptions, ProcessResult, TypeOf } from './handler.js';
import { isOfKind } from './kind.js';
import { missingHandler } from './misuse.js';
import { addRoute, type EventHooks } from './route.js';
import { ignore } from './run.js';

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
  /** What was worked out for the kinds of event that have come, by type or else by class. */
  readonly #plans = new Map<unknown, Plan & { readonly type: unknown }>();

  /** Registers the handler for one kind of event, or for several that then share a queue. */
  // `EventKind` is spelled out, so that the compiler lists the kinds where it would print that name.
  on<const Kind extends TypeOf<Event> | (abstract new (...args: never[]) => Event)>(
    kind: Kind | readonly Kind[],
    handler: EventHandler<EventOf<Event, Kind>, State, Effect>,
    options?: HandlerOptions<NoInfer<EventOf<Event, Kind>>, State, Event>,
  ): void {
    addRoute(loopOf(this), handler, options, [kind].flat(), this as unknown as EventHooks);
    this.#plans.clear();
  }

  /**
   * Hands an event to its handler: at once or, from inside one of this bloc's handlers or
   * listeners, right after it. Throws if no handler takes the event and it cancels none.
   */
  add(event: Event): void {
    submit(this.#plan(event), event);
  }

  /** Like `add`, and resolves with how the event ended. The promise never rejects. */
  process(event: Event): Promise<ProcessResult<State>> {
    const plan = this.#plan(event);
    return new Promise((resolve) => submit(plan, event, resolve));
  }

  /** Resolves when no event or task is running, queued or waiting on a transformer's timer. */
  idle(): Promise<void> {
    return new Promise((resolve) => loopOf(this).idle(resolve));
  }

  /** Runs before an event reaches its transformer. */
  protected onEvent(_event: Event): void {}

  /** Runs before a handler changes the state, ahead of `onChange`. */
  protected onTransition(_transition: Transition<Event, State>): void {}

  /** Runs when an event is over: done, dropped, cancelled or failed. */
  protected onDone(_event: Event, _result: ProcessResult<State>): void {}

  #plan(event: Event): Plan {
    const { type, constructor } = (event ?? {}) as { type?: unknown };
    const key = constructor === Object ? type : constructor;
    const plan = this.#plans.get(key);
    return plan && plan.type === type ? plan : this.#makePlan(event, key, type);
  }

  #makePlan(event: Event, key: unknown, type: unknown): Plan {
    const loop = loopOf(this);
    const routes = loop.routes.filter((route) => isOfKind(event, route.kinds));
    const cancels = loop.routes.filter((route) => isOfKind(event, route.cancelOn));
    const plan = { loop, routes, hooks: this as unknown as EventHooks, cancels, type };
    if (routes.length || cancels.length) this.#plans.set(key, plan);
    else if (!this.isClosed) throw missingHandler(this, event);
    return plan;
  }
}

// So that a job can tell that it is not overridden.
(Bloc.prototype as unknown as EventHooks).onTransition = ignore;
