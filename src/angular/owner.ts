import { DestroyRef, inject, InjectionToken } from '@angular/core';
import type { Renewable } from '../scope/owned.js';

/** What one provider of an injector has made. */
export interface Entry {
  readonly key: unknown;
  readonly isBloc: boolean;
  /** What Angular has cached for the key. */
  first?: unknown;
  provided?: Renewable;
}

/** Something that ends with a view or an injector. */
export interface Tenant {
  readonly destroyRef: DestroyRef;
  readonly leave: () => () => void;
}

export const OWNER = /* @__PURE__ */ new InjectionToken<Owner>('blocwork owner');

/** All that one injector provides. Angular ends things in the order of creation, so outer first. */
export class Owner {
  /** In the order in which their creation was finished, so each comes after what it has read. */
  readonly entries: Entry[] = [];
  readonly tenants = new Set<Tenant>();
  readonly #inner = new Set<Owner>();
  readonly #parent = inject(OWNER, { optional: true, skipSelf: true });

  constructor() {
    const parent = this.#parent;
    if (!parent) return;
    parent.#inner.add(this);
    // A moment later, since the parent may have yet to ask who is ending below it.
    inject(DestroyRef).onDestroy(
      () => void Promise.resolve().then(() => parent.#inner.delete(this)),
    );
  }

  /** The provider that has given Angular this value, if it is one of ours. */
  find(key: unknown, value: unknown): Renewable | undefined {
    const entry = this.entries.find((each) => each.key === key && Object.is(each.first, value));
    return entry?.provided ?? this.#parent?.find(key, value);
  }

  /** Keeps what has to outlive `entry`, or else all, from ending. Returns the release. */
  hold(entry?: Entry): () => void {
    const index = entry ? this.entries.indexOf(entry) : this.entries.length;
    const outlives = ({ isBloc }: Entry, at: number): boolean =>
      !entry || isBloc === entry.isBloc ? at < index : !isBloc;
    const holds = this.entries.filter(outlives).map(({ provided }) => provided?.hold?.());
    holds.push(this.#parent?.hold());
    return () => holds.forEach((release) => release?.());
  }

  /** Ends whatever has been destroyed here and below, all together. */
  sweep(): void {
    for (const end of this.#takeDestroyed().map(({ leave }) => leave())) end();
  }

  #takeDestroyed(): Tenant[] {
    const own = [...this.tenants].filter(({ destroyRef }) => isDestroyed(destroyRef));
    for (const tenant of own) this.tenants.delete(tenant);
    return [...[...this.#inner].flatMap((inner) => inner.#takeDestroyed()), ...own];
  }
}

function isDestroyed(ref: DestroyRef): boolean {
  if ('destroyed' in (ref as object)) return ref.destroyed;
  // Before Angular 20.1, only a refusal tells.
  let isOver = false;
  try {
    ref.onDestroy(() => (isOver = true))();
  } catch {
    isOver = true;
  }
  return isOver;
}
