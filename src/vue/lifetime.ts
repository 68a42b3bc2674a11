import {
  effectScope,
  hasInjectionContext,
  inject,
  type InjectionKey,
  ssrContextKey,
  watchSyncEffect,
} from 'vue';
import { rootScope, type Scope } from '../scope/scope.js';

/** What ends together without being unmounted: an app's own providers, or all of a server request. */
export class Lifetime {
  /** What the app itself provides. */
  scope: Scope = rootScope;
  /** Whether the user has said when the response ends. */
  hasDeadline = false;
  #leaves: (() => () => void)[] | undefined = [];

  add(leave: () => () => void): void {
    if (this.#leaves) this.#leaves.push(leave);
    else void Promise.resolve().then(() => leave()());
  }

  /** Tells all to leave. Returns the function that closes them. */
  leave(): () => void {
    const ends = this.#leaves?.map((leave) => leave()) ?? [];
    this.#leaves = undefined;
    return () => ends.forEach((end) => end());
  }

  readonly end = (): void => this.leave()();
}

export const APP: InjectionKey<Lifetime> = Symbol('blocwork app');

const requests = /* @__PURE__ */ new WeakMap<object, Lifetime>();

export const injected = <Value>(key: InjectionKey<Value>): Value | undefined =>
  hasInjectionContext() ? inject(key, undefined) : undefined;

/** The request that is being rendered, if this is a server. */
export function currentRequest(): Lifetime | undefined {
  const context = injected(ssrContextKey as InjectionKey<object>);
  if (!context) return undefined;
  const request = injected(APP) ?? requests.get(context) ?? new Lifetime();
  requests.set(context, request);
  // The server renderer unmounts nothing, but it stops sync watchers when its last HTML is out.
  if (!request.hasDeadline) {
    effectScope(true).run(() => watchSyncEffect((onCleanup) => onCleanup(request.end)));
  }
  return request;
}
