import { development } from '../development.js';
import { isObject } from '../state/equality.js';

// Names are read for messages only: nothing else depends on them, so minifying is safe.
const className = (value: object): string =>
  (value.constructor as { name?: string } | undefined)?.name ?? 'Object';

const kindName = (kind: unknown): string =>
  typeof kind === 'function' ? kind.name : `'${String(kind)}'`;

const eventName = (event: unknown): string =>
  kindName(isObject(event) ? (event.type ?? event.constructor) : event);

function misuse(bloc: object, problem: string, example: string): Error {
  return new Error(`${className(bloc)}: ${problem}${example}`);
}

export function missingHandler(bloc: object, event: unknown): Error {
  const kind = eventName(event);
  return misuse(
    bloc,
    `no handler for ${kind}. Call this.on(${kind}, handler) in the constructor.`,
    development && process.env.NODE_ENV !== 'production'
      ? `\n\n  this.on(${kind}, (event, emit) => { … });\n\n` +
          `An event is an object with a type, such as { type: 'saved' }, or a class instance.`
      : '',
  );
}

export function duplicateHandler(bloc: object, kind: unknown): Error {
  return misuse(
    bloc,
    `${kindName(kind)} has two handlers. Merge them into one this.on call.`,
    development && process.env.NODE_ENV !== 'production'
      ? `\n\n  wrong: this.on(${kindName(kind)}, first); this.on(${kindName(kind)}, second);` +
          `\n  right: this.on(${kindName(kind)}, (event, emit) => { first(…); second(…); });`
      : '',
  );
}

export function lateEmit(bloc: object, event: unknown, call: 'emit' | 'emit.forEach'): Error {
  const kind = eventName(event);
  return misuse(
    bloc,
    `${call} outlived the handler of ${kind}. Add the missing await.`,
    development && process.env.NODE_ENV !== 'production'
      ? call === 'emit'
        ? '\n\n  wrong: (event, emit) => { load().then((data) => emit(data)); }' +
          '\n  right: async (event, emit) => { emit(await load()); }'
        : '\n\n  wrong: (event, emit) => { emit.forEach(source, toState); }' +
          '\n  right: async (event, emit) => { await emit.forEach(source, toState); }'
      : '',
  );
}
