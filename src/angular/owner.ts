import {
  afterNextRender,
  DestroyRef,
  ElementRef,
  inject,
  InjectionToken,
  Injector,
  untracked,
} from '@angular/core';
import { isFamily } from '../scope/family.js';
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

/** Each app has one at its root, whether or not it provides anything there. */
export const OWNER: InjectionToken<Owner> = /* @__PURE__ */ new InjectionToken('blocwork owner', {
  providedIn: 'root',
  factory: () => new Owner(),
});

const byElement = /* @__PURE__ */ new WeakMap<object, Owner>();

/** Angular asks once for a component's `providers` and once for its `viewProviders`. They share one. */
export function makeOwner(): Owner {
  const element = inject<ElementRef<object>>(ElementRef, {
    optional: true,
    self: true,
  })?.nativeElement;
  if (!element) return new Owner();
  let owner = byElement.get(element);
  if (!owner) {
    byElement.set(element, (owner = new Owner()));
    inject(DestroyRef).onDestroy(() => byElement.delete(element));
  }
  return owner;
}

/** All that one injector provides. Angular ends things in the order of creation, so outer first. */
export class Owner {
  /** In the order in which their creation was finished, so each comes after what it has read. */
  readonly entries: Entry[] = [];
  readonly tenants = new Set<Tenant>();
  readonly #inner = new Set<Owner>();
  readonly #parent = inject(OWNER, { optional: true, skipSelf: true });
  readonly #injector = inject(Injector);
  readonly #destroyRef = inject(DestroyRef);
  /** At the root only. */
  #lingering: (() => void)[] = [];

  constructor() {
    const parent = this.#parent;
    if (!parent) {
      // Angular does not destroy a route's injector with the app, not even on a server.
      this.#destroyRef.onDestroy(() =>
        untracked(() => (endAll(this.#takeInner(() => true)), this.#endLingering())),
      );
      return;
    }
    parent.#inner.add(this);
    // A moment later, since the parent may have yet to ask who is ending below it.
    this.#destroyRef.onDestroy(() => void Promise.resolve().then(() => parent.#inner.delete(this)));
  }

  /** The provider that has given Angular this value, if it is one of ours. */
  find(key: unknown, value: unknown): Renewable | undefined {
    const entry = this.entries.find((each) => each.key === key && Object.is(each.first, value));
    return entry?.provided ?? this.#parent?.find(key, value);
  }

  /** Keeps what has to outlive `entry`, or else all, from ending. Returns the release. */
  hold(only?: 'repositories', entry?: Entry): () => void {
    const index = entry ? this.entries.indexOf(entry) : this.entries.length;
    const outlives = (other: Entry, at: number): boolean =>
      !entry || (rankOf(other) - rankOf(entry) || index - at) > 0;
    const holds = this.entries.filter(outlives).map(({ provided }) => provided?.hold?.(only));
    holds.push(this.#parent?.hold(only));
    return () => holds.forEach((release) => release?.());
  }

  /** Ends whatever has been destroyed here and below, all together. */
  sweep(): void {
    endAll(this.#take(({ destroyRef }) => isDestroyed(destroyRef)));
  }

  /** Calls `end` after the next render, or with the app. */
  linger(end: () => void): void {
    if (this.#parent) return this.#parent.linger(end);
    if (isDestroyed(this.#destroyRef)) return end();
    if (this.#lingering.push(end) > 1) return;
    afterNextRender(() => this.#endLingering(), { injector: this.#injector });
  }

  #endLingering(): void {
    for (const end of this.#lingering.splice(0)) end();
  }

  #take(isDue: (tenant: Tenant) => boolean): Tenant[] {
    const own = [...this.tenants].filter(isDue);
    for (const tenant of own) this.tenants.delete(tenant);
    return [...this.#takeInner(isDue), ...own];
  }

  #takeInner(isDue: (tenant: Tenant) => boolean): Tenant[] {
    return [...this.#inner].flatMap((inner) => inner.#take(isDue));
  }
}

/** Blocs end first. Families are next, as their members may use a repository that was made later. */
const rankOf = ({ isBloc, first }: Entry): number => (isBloc ? 0 : isFamily(first) ? 1 : 2);

function endAll(tenants: Tenant[]): void {
  for (const end of tenants.map(({ leave }) => leave())) end();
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
