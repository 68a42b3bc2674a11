import { providedStates } from '../core/state/server-state.js';
import type { StateSource } from '../core/state/source.js';

/** A bloc, or anything else with a state that a provider can hold. */
export type Providable = StateSource<unknown> & { close?(): unknown };

export const closeBloc = (bloc: Providable): void => void bloc.close?.();

/** Notes the state that a server would render this bloc with. */
export function markProvided<Bloc extends Providable>(bloc: Bloc): Bloc {
  const { state } = bloc;
  providedStates.set(bloc, () => state);
  return bloc;
}

/** Ends what a discarded render created: it runs no clean-up, so only the collector notices. */
let net: FinalizationRegistry<() => void> | undefined;

/** A value that a provider creates on first use and ends exactly once. */
export class Provision<Value> {
  create: () => Value;
  readonly #dispose: ((value: Value) => void) | undefined;
  #created: [Value] | undefined;
  #closed = false;

  constructor(create: () => Value, dispose: ((value: Value) => void) | undefined) {
    this.create = create;
    this.#dispose = dispose;
  }

  get value(): Value {
    if (!this.#created) {
      const [value] = (this.#created = [this.create()]);
      if (this.#closed) this.#dispose?.(value);
      else if (this.#dispose && typeof FinalizationRegistry === 'function') {
        net ??= new FinalizationRegistry((dispose) => dispose());
        // `bind`, because a closure made here would keep this provision reachable.
        net.register(this, this.#dispose.bind(undefined, value), this);
      }
    }
    return this.#created[0];
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    net?.unregister(this);
    if (this.#created) this.#dispose?.(this.#created[0]);
  }
}
