import { Bloc, Cubit, withOverrides } from 'blocwork';

/** A Cubit whose protected members a test can call. */
export class Box extends Cubit {
  set(state) {
    this.emit(state);
  }
  send(effect) {
    this.effect(effect);
  }
}

/** A Bloc that a test registers handlers on. */
export class OpenBloc extends Bloc {}

export function statesOf(source) {
  const states = [];
  source.subscribe((state) => states.push(state));
  return states;
}

/** Builds a bloc under an observer that collects its errors and ignored calls. */
export function observed(build) {
  const errors = [];
  const ignored = [];
  const observer = {
    onError: (_, error) => errors.push(error),
    onIgnored: (_, call) => ignored.push(call),
  };
  return { bloc: withOverrides({ observer }, build), errors, ignored };
}

export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

export const tick = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** Collects garbage until `done` holds, or gives up. */
export async function collectUntil(done, rounds = 50) {
  for (let round = 0; round < rounds && !done(); round++) {
    globalThis.gc();
    await tick(5);
  }
}

export const statusesOf = async (results) =>
  (await Promise.all(results)).map((result) => result.status);

/** A promise that never settles. */
export const never = () => new Promise(() => {});
