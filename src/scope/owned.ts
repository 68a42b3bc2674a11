import { development } from '../core/development.js';
import { Changing } from './changing.js';
import { endWhenCollected } from './collect.js';
import type { Host } from './host.js';
import { markInUse } from './in-use.js';
import { type Provision, provision, type Reading } from './provision.js';
import { hasEnded, noop, whenEnded } from './replaced.js';
import { type Provided, type Read, rootScope } from './scope.js';
import { type Ending, leave } from './teardown.js';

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
  readonly #ending: Ending<Value>;
  readonly #isRenewable: boolean;
  /** What is undone when the present value leaves. */
  readonly #undo: ((() => void) | undefined)[] = [];
  #provision: Provision<Value>;
  /** Those that were replaced, until their turn to end: who has read them may still be leaving. */
  readonly #previous = new Set<Provision<Value>>();
  #phase: 'new' | 'mounted' | 'left' = 'new';
  #keep: (() => void) | undefined;

  /** A value that is handed out for good is not renewable: nobody would see its successor. */
  constructor(
    host: Host,
    create: (read: Read) => Value,
    ending: Ending<Value>,
    isRenewable: boolean,
  ) {
    const scope = host.scope();
    this.#host = host;
    this.#ending = ending;
    this.#isRenewable = isRenewable;
    this.#open = () => {
      const dispose = (value: Value): unknown => {
        this.#previous.delete(opened);
        stopWatchers?.();
        const result = ending.end(value, scope);
        if (!ending.isRepository) host.finishing?.(result);
        return result;
      };
      let stopWatchers: (() => void) | undefined;
      // A provider's `create` is run by whoever reads first, who may leave long before the value.
      const make = (read: Read): Value => {
        if (!isRenewable || !host.apart) return create(read);
        const [value, stop] = host.apart(() => create(read));
        stopWatchers = stop;
        return value;
      };
      const opened = provision(scope, make, dispose, host.lookUp, () => this.#created());
      return opened;
    };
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

  hold(only?: 'repositories'): () => void {
    if (only && !this.#ending.isRepository) return noop;
    const holds = [this.#provision, ...this.#previous].map(({ hold }) => hold());
    return () => holds.forEach((release) => release());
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
    else if (this.#host.drops) this.#keep = endWhenCollected(this, value, endAlone(this.#ending));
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
        this.#previous.add(this.#provision);
        void Promise.resolve().then(end);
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

/** Made out here, where it keeps neither its owner nor those above reachable. */
const endAlone =
  <Value>({ end }: Ending<Value>) =>
  (value: Value): unknown =>
    end(value, rootScope);

function warnOfStale(value: unknown, [, , key]: Reading): void {
  if (development && process.env.NODE_ENV !== 'production') {
    console.warn(
      `${(value as object).constructor.name} has read a ${key.name} that was replaced and closed. ` +
        'Its component holds it, so it cannot be built again. Create it with provideBloc, or give the component a key.',
    );
  }
}
