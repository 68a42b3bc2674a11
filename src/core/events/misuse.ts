import { development } from '../development.js';
import { isObject } from '../state/equality.js';
import type { Run } from './run.js';

// Names are read for messages only: nothing else depends on them, so minifying is safe.
export const kindName = (kind: unknown): string =>
  typeof kind === 'function' ? kind.name : `'${String(kind)}'`;

export const eventName = (event: unknown): string =>
  kindName(isObject(event) ? (event.type ?? event.constructor) : event);

/** A production build names the cause. The fix, with its snippets, is for development only. */
const misuse = (bloc: object, problem: string, fix: string | false): Error =>
  new Error(`${bloc.constructor.name}: ${problem}.${fix || ''}`);

export function missingHandler(bloc: object, event: unknown): Error {
  const kind = eventName(event);
  return misuse(
    bloc,
    `no handler for ${kind}`,
    development &&
      process.env.NODE_ENV !== 'production' &&
      (isObject(event)
        ? ` Call this.on(${kind}, handler) in the constructor.` +
          `\n\n  this.on(${kind}, (event, emit) => { … });\n\n` +
          `An event is an object with a type, such as { type: 'saved' }, or a class instance.`
        : ` An event is an object, not its kind.\n\n  wrong: add(${kind})\n  right: ` +
          (typeof event === 'function' ? `add(new ${kind}())` : `add({ type: ${kind} })`)),
  );
}

export function duplicateHandler(bloc: object, kind: unknown): Error {
  return misuse(
    bloc,
    `${kindName(kind)} has two handlers`,
    development &&
      process.env.NODE_ENV !== 'production' &&
      ` Merge them into one this.on call.` +
        `\n\n  wrong: this.on(${kindName(kind)}, first); this.on(${kindName(kind)}, second);` +
        `\n  right: this.on(${kindName(kind)}, (event, emit) => { first(…); second(…); });`,
  );
}

export function lateEmit({ route, event }: Run, member?: string): Error {
  return misuse(
    route.loop.bloc,
    `emit${member ? `.${member}` : ''} outlived the handler of ${eventName(event)}`,
    development &&
      process.env.NODE_ENV !== 'production' &&
      ' Add the missing await.' +
        (member && member !== 'effect'
          ? `\n\n  wrong: (event, emit) => { emit.${member}(…); }` +
            `\n  right: async (event, emit) => { await emit.${member}(…); }`
          : '\n\n  wrong: (event, emit) => { load().then((data) => emit(data)); }' +
            '\n  right: async (event, emit) => { emit(await load()); }'),
  );
}
