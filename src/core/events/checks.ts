// Checks for development. Call each behind the `development` guard, so that bundlers drop them.
import { checkOptions } from '../check-options.js';
import { checkDuration } from '../clock.js';
import { asyncIteratorOf, observableKey } from '../engine.js';
import type { Plan } from './dispatch.js';
import type { EventLoop } from './event-loop.js';
import { duplicateHandler, eventName } from './misuse.js';
import type { Run } from './run.js';

export function checkRoute(
  { bloc, routes }: EventLoop,
  handler: unknown,
  options: unknown,
  kinds: readonly unknown[],
): void {
  for (const kind of kinds) {
    if (routes.some((route) => route.kinds.includes(kind))) throw duplicateHandler(bloc, kind);
  }
  if (typeof handler !== 'function') {
    throw new TypeError(
      'The handler is not a function. Write this.on(kind, (event, emit) => …) or task(this, (emit) => …).',
    );
  }
  if (typeof options === 'function') {
    throw new TypeError('A transformer goes in the options: { transformer: restartable() }.');
  }
  checkGenerator(handler);
  const [caller, own] = kinds.length > 0 ? ['on', 'cancelOn'] : ['task', 'name'];
  checkOptions(caller, options, ['transformer', 'when', 'finishOnClose', own]);
  const { transformer, when, cancelOn } = (options ?? {}) as Record<string, unknown>;
  if (transformer != null && typeof transformer !== 'function') {
    throw new TypeError('The transformer is not a function. Pass { transformer: restartable() }.');
  }
  checkKinds('cancelOn', [cancelOn ?? []].flat());
  if (when != null && typeof when !== 'function') {
    throw new TypeError('when is not a function. Pass { when: (state, event) => true or false }.');
  }
}

function checkKinds(option: string, kinds: readonly unknown[]): void {
  const isKind = (kind: unknown): boolean =>
    typeof kind === 'function' ? !!kind.prototype : /^(string|number|symbol)$/.test(typeof kind);
  if (kinds.every(isKind)) return;
  throw new TypeError(
    `${option} takes an event's type, such as 'saved', its class, or a list of those.`,
  );
}

/** A factory that was not called takes the lane for its argument, and then the job for its lane. */
export function checkAccepted(result: unknown): void {
  if (typeof result === 'function' && result.length === 1) {
    throw new TypeError('The transformer was not called. Write restartable(), not restartable.');
  }
}

/** A deadline that has passed is no mistake, and nor is a wait without end. */
export function checkDelay(ms: number): void {
  if (typeof ms !== 'number' || Number.isNaN(ms)) checkDuration(ms, 'emit.delay(%)');
}

/** Such a generator would never be run. */
export function checkGenerator(handler: unknown): void {
  if (Object.prototype.toString.call(handler) !== '[object GeneratorFunction]') return;
  throw new TypeError('A handler that yields states must be async. Write async function*.');
}

export function checkPromise(given: unknown): void {
  if (typeof given === 'function' && !('then' in given)) {
    throw new TypeError('emit.wait takes a promise. Write emit.wait(load()), not emit.wait(load).');
  }
}

export function checkFollowed(member: string, source: unknown, onData: unknown): void {
  const keys = ['subscribe', 'getReader', '@@observable', observableKey()];
  const given = Object(source) as Record<PropertyKey, unknown>;
  if (!asyncIteratorOf(given) && !keys.some((key) => given[key])) {
    throw new TypeError(
      `emit.${member} follows an async iterable, a stream, an Observable or a bloc. For a promise, use emit.wait.`,
    );
  }
  if (typeof onData !== 'function') {
    throw new TypeError(
      `emit.${member} takes a function next: emit.${member}(source, (value) => …).`,
    );
  }
}

/** For each class of bloc, the kinds that it has been warned of. */
const warned = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/** Losing a debounced or queued event is right for a search and wrong for a save, so it is a choice. */
export function warnOfDroppedWork(jobs: readonly Run[]): void {
  for (const { phase, route, event } of jobs) {
    if (phase || route.finishOnClose !== undefined) continue;
    const { constructor } = route.loop.bloc;
    const kinds = warned.get(constructor) ?? new Set();
    const kind = eventName(event);
    if (kinds.has(kind)) continue;
    warned.set(constructor, kinds.add(kind));
    console.warn(
      `${constructor.name} closed while ${kind} was waiting, so that was dropped. To let it ` +
        'finish, give its handler { finishOnClose: true }. If it should be dropped, say so with false.',
    );
  }
}

/** Work that finishes cannot hand over to more work, and its caller would not notice. */
export function warnOfRefusedWork({ loop, routes }: Plan, event: unknown): void {
  if (!loop.bloc.isClosed || !routes.some((route) => route.finishOnClose)) return;
  if (!loop.jobs.some((job) => job.phase)) return;
  console.warn(
    `${loop.bloc.constructor.name} is closing, so ${eventName(event)} was refused although it has ` +
      'finishOnClose. Work that finishes must do all of it itself: call a plain method from it.',
  );
}
