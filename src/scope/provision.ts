import { currentOverrides, withOnly } from '../core/config.js';
import type { StateSource } from '../core/state/source.js';
import { guard } from '../core/state/report.js';
import type { Key } from '../core/token.js';
import type { Provided, Read, Scope } from './scope.js';

/** A bloc, or anything else with a state that a provider can hold. */
export type Providable = StateSource<unknown> & { close?(): unknown };

/** Ends a value. If it returns a promise, what is provided further up waits for that. */
export type Dispose<Value> = (value: Value) => unknown;

export const closeBloc = (bloc: { close?(): unknown }): unknown => bloc.close?.();

/** Something that `create` has read: what it got, from whom, and under which key. */
export type Reading = readonly [value: unknown, provided: Provided, key: Key<unknown>];

/** Keeps all that is provided above `scope` from ending until the returned function is called. */
export const holdAbove = (scope: Scope): (() => void) => {
  const own = scope.provided?.hold?.();
  const above = scope.parent && holdAbove(scope.parent);
  return () => {
    own?.();
    above?.();
  };
};

/**
 * A value that is created on first use and ended exactly once: after those below it that are ending
 * too, and before those above it.
 */
export interface Provision<Value> extends Provided<Value> {
  scope: Scope;
  made?: [Value];
  isClosed?: boolean;
  readonly reads: Reading[];
  readonly hold: () => () => void;
  readonly close: () => void;
}

/** `created` runs once the value exists, unless the provision has been closed by then. */
export const provision = <Value>(
  scope: Scope,
  create: (read: Read) => Value,
  dispose: Dispose<Value> | undefined,
  lookUp: <Other>(scope: Scope, key: Key<Other>) => Provided<Other>,
  created?: (value: Value) => void,
): Provision<Value> => {
  let holds = 0;
  let undisposed: [Value] | undefined;
  /** Lets go of what is above. Set from `close` until the value is disposed. */
  let releaseAbove: (() => void) | undefined;
  const release = (): void => {
    const made = undisposed;
    const done = releaseAbove;
    if (--holds || !done) return;
    undisposed = releaseAbove = undefined;
    let ending: Partial<PromiseLike<unknown>> | undefined;
    if (made) guard(made[0] as object, () => (ending = dispose?.(made[0]) as object));
    if (ending?.then) ending.then(done, done);
    else done();
  };
  const self: Provision<Value> = {
    scope,
    reads: [],
    get value() {
      if (!self.made) {
        const outer = currentOverrides();
        // What `read` creates on the way belongs further up, so our overrides must not reach it.
        const read: Read = (key) =>
          withOnly(outer, () => {
            const provided = lookUp(self.scope, key);
            if (!self.made) self.reads.push([provided.value, provided, key]);
            return provided.value;
          });
        self.made = undisposed = [
          withOnly({ ...outer, ...scope.overrides, owned: true }, () => create(read)),
        ];
        (self.isClosed ? self.close : created)?.(self.made[0]);
      }
      return self.made[0];
    },
    hold: () => (holds++, release),
    close() {
      self.isClosed = true;
      releaseAbove ??= holdAbove(self.scope);
      holds++;
      release();
    },
  };
  return self;
};
