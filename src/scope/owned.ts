import { development } from '../core/development.js';
import { Changing } from './changing.js';
import { endWhenCollected } from './collect.js';
import type { Host } from './host.js';
import { markInUse } from './in-use.js';
import { type Dispose, type Provision, provision, type Reading } from './provision.js';
import { hasEnded, whenEnded } from './replaced.js';
import type { Provided, Read } from './scope.js';
import { leave } from './teardown.js';

/** A provider's value. Once that has been read, `changing` is set if it may be replaced. */
export interface Renewable<Value = unknown> extends Provided<Value> {
  readonly changing?: Changing<Value> | undefined;
}

/**
 * What a component that sets up only once has created. It ends with the component, and is built
 * again when something that it has read was replaced and has ended.
 */
export class Owned<Value> implements Renewable<Value> {
  changing: Changing<Value> | undefined;
  readonly #host: Host;
  readonly #open: () => Provision<Value>;
  readonly #dispose: Dispose<Value> | undefined;
  readonly #isRenewable: boolean;
  /** What is undone when the present value leaves. */
  readonly #undo: ((() => void) | undefined)[] = [];
  #provision: Provision<Value>;
  /** The one that has just been replaced, until those who read it have had their turn to leave. */
  #previous: Provision<Value> | undefined;
  #phase: 'new' | 'mounted' | 'left' = 'new';
  #keep: (() => void) | undefined;

  /** A value that is handed out for good is not renewable: nobody would see its successor. */
  constructor(
    host: Host,
    create: (read: Read) => Value,
    dispose: Dispose<Value> | undefined,
    isRenewable: boolean,
  ) {
    const scope = host.scope();
    this.#host = host;
    this.#dispose = dispose;
    this.#isRenewable = isRenewable;
    this.#open = () => provision(scope, create, dispose, host.lookUp, () => this.#created());
    this.#provision = this.#open();
    if (host.drops || (development && process.env.NODE_ENV !== 'production')) {
      host.onMount(() => this.#mounted());
    }
    host.onDestroy(() => {
      this.#phase = 'left';
      this.changing?.stop();
      return this.#leave();
    });
  }

  get value(): Value {
    const first = this.#create();
    return this.changing ? this.changing.value : first;
  }

  hold(): () => void {
    const holds = [this.#provision.hold(), this.#previous?.hold()];
    return () => holds.forEach((release) => release?.());
  }

  #create(): Value {
    const { made } = this.#provision;
    return made ? made[0] : this.#host.reactivity.untrack(() => this.#provision.value);
  }

  #leave(): () => void {
    this.#keep?.();
    for (const undo of this.#undo.splice(0)) undo?.();
    return leave(this.#provision);
  }

  #mounted(): void {
    if (this.#phase === 'left') return;
    this.#phase = 'mounted';
    this.#keep?.();
    const { made } = this.#provision;
    if (development && process.env.NODE_ENV !== 'production' && made) {
      this.#undo.push(markInUse(made[0], this.#host.lingers));
    }
  }

  #created(): void {
    const { value, reads } = this.#provision;
    if (this.#phase === 'left') return;
    if (this.#phase === 'mounted') this.#mounted();
    else if (this.#host.drops && this.#dispose) {
      this.#keep = endWhenCollected(this, value, this.#dispose);
    }
    for (const [, provided] of reads) {
      const { changing } = provided as Renewable;
      if (!changing) continue;
      const own = (this.changing ??= this.#followReads());
      // At once, and not on the framework's next turn, so that this leaves before what it has read.
      this.#undo.push(changing.onChange(() => own.value));
    }
  }

  #followReads(): Changing<Value> {
    const { reactivity } = this.#host;
    const [track, trigger] = reactivity.signal();
    const awaited = new WeakSet<Reading>();
    const replaced = (): Reading[] =>
      this.#provision.reads.filter(([value, provided]) => !Object.is(provided.value, value));

    const check = (readings: Reading[]): void => {
      if (this.#isRenewable && readings.some(hasEnded)) {
        const end = this.#leave();
        this.#previous = this.#provision;
        void Promise.resolve().then(() => ((this.#previous = undefined), end()));
        this.#provision = this.#open();
        return void this.#create();
      }
      for (const reading of readings.filter((each) => !awaited.has(each))) {
        const ended = this.#isRenewable ? trigger : () => warnOfStale(this.#create(), reading);
        awaited.add(reading);
        if (hasEnded(reading)) ended();
        else this.#undo.push(whenEnded(reading[0], ended));
      }
    };

    return new Changing(reactivity, () => {
      track();
      const readings = replaced();
      reactivity.untrack(() => check(readings));
      // Again, so that the caller depends on what a new value has read.
      if (readings.length > 0) replaced();
      return this.#create();
    });
  }
}

function warnOfStale(value: unknown, [, , key]: Reading): void {
  if (development && process.env.NODE_ENV !== 'production') {
    console.warn(
      `${(value as object).constructor.name} has read a ${key.name} that was replaced and closed. ` +
        'Its component holds it, so it cannot be built again. Create it with provideBloc, or give the component a key.',
    );
  }
}
