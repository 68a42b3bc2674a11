import { development } from '../development.js';
import { isObject } from '../state/equality.js';
import type { Run } from './run.js';

/** Names an event or a kind, for messages only: nothing else depends on it, so minifying is safe. */
export const eventName = (event: unknown): string => {
  const kind = isObject(event) ? (event.type ?? event.constructor) : event;
  return typeof kind === 'function' ? kind.name : `'${String(kind)}'`;
};

// A production build names the cause. The fix, with its snippets, is for development only.

export const missingHandler = (bloc: object, event: unknown): Error => {
  let problem = `${bloc.constructor.name}: no handler for ${eventName(event)}.`;
  if (development && process.env.NODE_ENV !== 'production') {
    const kind = eventName(event);
    problem += isObject(event)
      ? ` Call this.on(${kind}, handler) in the constructor.` +
        `\n\n  this.on(${kind}, (event, emit) => { … });\n\n` +
        `An event is an object with a type, such as { type: 'saved' }, or a class instance.`
      : ` An event is an object, not its kind.\n\n  wrong: add(${kind})\n  right: ` +
        (typeof event === 'function' ? `add(new ${kind}())` : `add({ type: ${kind} })`);
  }
  return new Error(problem);
};

export function duplicateHandler(bloc: object, kind: unknown): Error {
  const name = eventName(kind);
  return new Error(
    `${bloc.constructor.name}: ${name} has two handlers. Merge them into one this.on call.` +
      `\n\n  wrong: this.on(${name}, first); this.on(${name}, second);` +
      `\n  right: this.on(${name}, (event, emit) => { first(…); second(…); });`,
  );
}

const withAsyncCallback = /* @__PURE__ */ new WeakSet<Run>();

/** For development: an emit from an async callback is late although no await is missing. */
export function noteCallback(job: Run, result: unknown): void {
  if (result instanceof Promise) withAsyncCallback.add(job);
}

export const lateEmit = (job: Run, member?: string): Error => {
  let problem = `${job.loop.bloc.constructor.name}: emit outlived the handler of ${eventName(job.event)}.`;
  if (development && process.env.NODE_ENV !== 'production') {
    if (member) problem = problem.replace(': emit', `: emit.${member}`);
    problem += withAsyncCallback.has(job)
      ? ' emit.onEach does not wait for an async callback. Loop with for await, or add an event for each value.'
      : ' Add the missing await.' +
        (member && member !== 'effect'
          ? `\n\n  wrong: (event, emit) => { emit.${member}(…); }` +
            `\n  right: async (event, emit) => { await emit.${member}(…); }`
          : '\n\n  wrong: (event, emit) => { load().then((data) => emit(data)); }' +
            '\n  right: async (event, emit) => { emit(await load()); }');
  }
  return new Error(problem);
};
