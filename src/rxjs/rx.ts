import type { Observable } from 'rxjs';
import type { Transformer } from '../core/events/transformer.js';
import { checkRxjs } from '../peers/rxjs.js';
import { Pipeline } from './pipeline.js';

checkRxjs();

/**
 * Makes a transformer from RxJS operators, in the form that Dart's bloc uses. `mapper(event)` runs
 * the handler on subscribe, completes when it ends and cancels it on unsubscribe. It never errors,
 * so RxJS's `retry` does not see a handler's failure: use blocwork's.
 *
 * @example
 * ```ts
 * rx((events, mapper) => events.pipe(debounceTime(300), switchMap(mapper)))
 * ```
 */
export function rx<Event = unknown>(
  pipeline: (
    events: Observable<Event>,
    mapper: (event: Event) => Observable<never>,
  ) => Observable<unknown>,
): Transformer<Event> {
  if (typeof pipeline !== 'function') {
    throw new TypeError(
      'rx: pass a function, as in rx((events, mapper) => events.pipe(switchMap(mapper))).',
    );
  }
  return (lane) => {
    let current: Pipeline<Event> | undefined;
    lane.onClose(() => current?.close());
    return (job) => {
      if (!current || current.phase === 'spent') current = new Pipeline(lane, pipeline);
      current.accept(job);
    };
  };
}
