import { untracked } from '@angular/core';
import { reportRejection } from '../core/state/report.js';
import type { StateSource } from '../core/state/source.js';

/** The current state and each later one, for the async pipe: `@if (state$ | async; as state)`. */
export function toStateObservable<State>(source: StateSource<State>): {
  subscribe(observer: { next?: (state: State) => void }): { unsubscribe(): void };
} {
  return {
    subscribe(observer) {
      const next = (state: State): void => untracked(() => observer.next?.(state));
      const unsubscribe = source.subscribe(next);
      reportRejection(source, next(source.state));
      return { unsubscribe };
    },
  };
}
