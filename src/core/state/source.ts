/** Anything with a state that can be watched: a Cubit, a Bloc or the result of `derive`. */
export interface StateSource<State> {
  /** The current state. */
  readonly state: State;
  /** Calls `listener` on each later change. Returns the function that stops it. */
  subscribe(listener: (state: State, previous: State) => void): () => void;
}

/** Anything that sends one-shot effects. */
export interface EffectSource<Effect> {
  /** Calls `listener` once for each effect. Returns the function that stops it. */
  onEffect(listener: (effect: Effect) => void): () => void;
}

/**
 * Never a real `this`. An overload asks for it so that the compiler prints this text when an effect
 * does not fit, without making the effect's type conditional.
 */
export type EffectTypeHint =
  'To send this effect, put its type last in Cubit<State, Effect> or Bloc<Event, State, Effect>';

/** The part of an Observable that blocwork uses. */
export interface Subscribable<Value> {
  /** Starts sending values to `observer`. */
  subscribe(observer: {
    next?: (value: Value) => void;
    error?: (error: unknown) => void;
    complete?: () => void;
  }): { unsubscribe(): void };
}

/** What `emit.forEach` and `emit.onEach` can follow. */
export type Source<Value> =
  | AsyncIterable<Value>
  // A ReadableStream, which is not async iterable in every browser or in every `lib`.
  | { pipeTo(destination: { getWriter(): { write(chunk?: Value): unknown } }): unknown }
  | StateSource<Value>
  | Subscribable<Value>
  // RxJS overloads `subscribe`, and TypeScript infers only from the last overload.
  | (Subscribable<Value> & { forEach(next: (value: Value) => void): unknown });

declare global {
  interface SymbolConstructor {
    /** The key of the Observable interop method, as RxJS declares it. */
    readonly observable: symbol;
  }
}
